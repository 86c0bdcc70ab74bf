/** k-means under the sensing rule: places spare agents, and seeds C-means. */
@NullMarked
package io.github.covermeans.plan.kmeans;

import org.jspecify.annotations.NullMarked;
