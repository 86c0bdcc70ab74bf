/** The command line: it parses arguments, calls the library and prints. */
@NullMarked
package io.github.covermeans.cli;

import org.jspecify.annotations.NullMarked;
