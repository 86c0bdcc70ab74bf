/** Points, the sensing rule, and projection onto an intersection of balls. */
@NullMarked
package io.github.covermeans.geometry;

import org.jspecify.annotations.NullMarked;
