/** The simulated world: robots, their radio, and scheduled events. */
@NullMarked
package io.github.covermeans.fleet.sim;

import org.jspecify.annotations.NullMarked;
