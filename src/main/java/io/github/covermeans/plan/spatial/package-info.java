/** Demand points in a k-d tree, and the geometric queries that the searches share. */
@NullMarked
package io.github.covermeans.plan.spatial;

import org.jspecify.annotations.NullMarked;
