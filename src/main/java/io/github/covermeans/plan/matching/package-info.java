/** Assigns the agents of a fleet to planned places. */
@NullMarked
package io.github.covermeans.plan.matching;

import org.jspecify.annotations.NullMarked;
