/** The layouts of the result files. */
@NullMarked
package io.github.covermeans.io.result;

import org.jspecify.annotations.NullMarked;
