/** Counts the steps of a search, and carries its random numbers, progress and cancellation. */
@NullMarked
package io.github.covermeans.plan.budget;

import org.jspecify.annotations.NullMarked;
