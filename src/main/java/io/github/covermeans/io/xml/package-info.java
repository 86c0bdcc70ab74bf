/** Reads GPX and KML. */
@NullMarked
package io.github.covermeans.io.xml;

import org.jspecify.annotations.NullMarked;
