/** Where one agent goes next, given the PoIs that it holds and what it knows of its neighbours. */
@NullMarked
package io.github.covermeans.fleet.motion;

import org.jspecify.annotations.NullMarked;
