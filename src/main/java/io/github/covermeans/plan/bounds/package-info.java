/** Proven lower bounds on the number of agents and on the radius. */
@NullMarked
package io.github.covermeans.plan.bounds;

import org.jspecify.annotations.NullMarked;
