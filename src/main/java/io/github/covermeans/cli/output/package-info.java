/** Results as text for a terminal. */
@NullMarked
package io.github.covermeans.cli.output;

import org.jspecify.annotations.NullMarked;
