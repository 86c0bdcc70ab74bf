/** Tiles and the loops over their primitive arrays. Internal: the module does not export it. */
@NullMarked
package io.github.covermeans.kernel;

import org.jspecify.annotations.NullMarked;
