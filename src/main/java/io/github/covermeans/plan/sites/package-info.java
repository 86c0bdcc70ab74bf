/** Plans with given sites. */
@NullMarked
package io.github.covermeans.plan.sites;

import org.jspecify.annotations.NullMarked;
