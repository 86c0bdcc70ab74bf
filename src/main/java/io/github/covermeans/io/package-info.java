/**
 * Files in and out. Reading starts at {@link io.github.covermeans.io.SceneReader}. Needs FastCSV
 * and jackson-core, and GeographicLib-Java for longitude and latitude.
 */
@NullMarked
package io.github.covermeans.io;

import org.jspecify.annotations.NullMarked;
