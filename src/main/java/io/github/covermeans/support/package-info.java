/** Checks that every package shares. Not part of the API. */
@NullMarked
package io.github.covermeans.support;

import org.jspecify.annotations.NullMarked;
