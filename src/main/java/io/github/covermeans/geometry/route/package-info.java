/** Finds the shortest way between two points of a free space. Not exported. */
@NullMarked
package io.github.covermeans.geometry.route;

import org.jspecify.annotations.NullMarked;
