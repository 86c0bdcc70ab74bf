/**
 * The distributed algorithm: a {@link io.github.covermeans.fleet.Controller} for each agent, the
 * {@link io.github.covermeans.fleet.Message} that they exchange, and a simulator that runs a fleet
 * of them over an unreliable radio.
 */
@NullMarked
package io.github.covermeans.fleet;

import org.jspecify.annotations.NullMarked;
