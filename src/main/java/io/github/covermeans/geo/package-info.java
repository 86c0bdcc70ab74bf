/**
 * Places on the Earth: a local plane in metres for longitude and latitude, and coverage by true
 * WGS84 distance. Needs GeographicLib-Java.
 */
@NullMarked
package io.github.covermeans.geo;

import org.jspecify.annotations.NullMarked;
