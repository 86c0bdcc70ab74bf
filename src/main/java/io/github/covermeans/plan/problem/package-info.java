/** The one description of a planning problem, and of its solution, that all searches share. */
@NullMarked
package io.github.covermeans.plan.problem;

import org.jspecify.annotations.NullMarked;
