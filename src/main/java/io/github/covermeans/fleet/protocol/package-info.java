/**
 * What agents tell each other, and what they conclude from it: the message format, the table of
 * neighbours, the handover of PoIs, and the replacement of failed agents.
 */
@NullMarked
package io.github.covermeans.fleet.protocol;

import org.jspecify.annotations.NullMarked;
