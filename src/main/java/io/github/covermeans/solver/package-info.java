/**
 * The paper's algorithm: {@link io.github.covermeans.solver.CoverageIterator} alternates {@link
 * io.github.covermeans.solver.AssignmentSolver} and {@link
 * io.github.covermeans.solver.RefinementSolver}.
 */
@NullMarked
package io.github.covermeans.solver;

import org.jspecify.annotations.NullMarked;
