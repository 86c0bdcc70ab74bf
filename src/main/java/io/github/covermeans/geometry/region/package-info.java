/**
 * The region in which an agent may move: an index of the edges of zones and fences, and projection
 * onto balls and half-spaces. Not exported.
 */
@NullMarked
package io.github.covermeans.geometry.region;

import org.jspecify.annotations.NullMarked;
