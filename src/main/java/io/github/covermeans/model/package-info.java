/** The immutable values that describe a scene: points of interest (PoIs) and agents. */
@NullMarked
package io.github.covermeans.model;

import org.jspecify.annotations.NullMarked;
