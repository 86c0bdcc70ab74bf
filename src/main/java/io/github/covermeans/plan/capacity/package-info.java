/** Plans with capacities. */
@NullMarked
package io.github.covermeans.plan.capacity;

import org.jspecify.annotations.NullMarked;
