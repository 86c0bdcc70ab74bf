/** The course of a run, as the JSON's history and the report keep it. Not part of the API. */
@NullMarked
package io.github.covermeans.solver.history;

import org.jspecify.annotations.NullMarked;
