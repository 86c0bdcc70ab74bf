/** Reads GeoJSON, and bounded JSON values. */
@NullMarked
package io.github.covermeans.io.geojson;

import org.jspecify.annotations.NullMarked;
