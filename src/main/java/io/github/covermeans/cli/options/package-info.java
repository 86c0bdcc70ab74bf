/** Groups of options that the commands share, and the library calls that they stand for. */
@NullMarked
package io.github.covermeans.cli.options;

import org.jspecify.annotations.NullMarked;
