/** Reads times, and turns timed rows into one frame of PoIs for each tick. */
@NullMarked
package io.github.covermeans.io.time;

import org.jspecify.annotations.NullMarked;
