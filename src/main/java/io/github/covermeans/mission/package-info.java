/**
 * The front door: from PoIs in the user's own coordinates to results in the same, and to the output
 * folder. Start at {@link io.github.covermeans.mission.Mission}.
 */
@NullMarked
package io.github.covermeans.mission;

import org.jspecify.annotations.NullMarked;
