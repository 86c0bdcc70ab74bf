/**
 * Chooses where agents start: the fewest for a radius, the smallest radius for a number, the most
 * weight when they are too few. Start at {@link io.github.covermeans.plan.Planner}.
 */
@NullMarked
package io.github.covermeans.plan;

import org.jspecify.annotations.NullMarked;
