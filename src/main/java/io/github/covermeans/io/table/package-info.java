/** Finds the header, the positions and the other fields of a table. */
@NullMarked
package io.github.covermeans.io.table;

import org.jspecify.annotations.NullMarked;
