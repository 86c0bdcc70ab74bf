/** JSON as a source of rows: GeoJSON, records, Overpass answers, mission plans and own results. */
@NullMarked
package io.github.covermeans.io.json;

import org.jspecify.annotations.NullMarked;
