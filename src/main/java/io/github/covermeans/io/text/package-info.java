/** Turns the bytes of a file into characters. */
@NullMarked
package io.github.covermeans.io.text;

import org.jspecify.annotations.NullMarked;
