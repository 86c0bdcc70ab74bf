/**
 * Recognises a format by its content, and holds the small formats that build on the other rooms.
 */
@NullMarked
package io.github.covermeans.io.format;

import org.jspecify.annotations.NullMarked;
