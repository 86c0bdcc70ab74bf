package io.github.covermeans.geometry.region;

import io.github.covermeans.geometry.Restriction;

/** A piece of the boundary of a free space, which lies on its left, and whose edge it is. */
public record Wall(Edge edge, Restriction restriction) {}
