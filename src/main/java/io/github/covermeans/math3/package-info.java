/** Adapters to Apache Commons Math: its vectors, matrices and clusterer interface. */
@NullMarked
package io.github.covermeans.math3;

import org.jspecify.annotations.NullMarked;
