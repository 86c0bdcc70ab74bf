/** Answers each goal with agents that may stand anywhere, by combining the searches. */
@NullMarked
package io.github.covermeans.plan.placement;

import org.jspecify.annotations.NullMarked;
