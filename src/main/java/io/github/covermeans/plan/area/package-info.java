/** Covers every point of an area, by the corners of its Voronoi pieces. Not part of the API. */
@NullMarked
package io.github.covermeans.plan.area;

import org.jspecify.annotations.NullMarked;
