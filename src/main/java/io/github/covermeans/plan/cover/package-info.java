/** Local searches for the set cover, p-center and maximal covering problems. */
@NullMarked
package io.github.covermeans.plan.cover;

import org.jspecify.annotations.NullMarked;
