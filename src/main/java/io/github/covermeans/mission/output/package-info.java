/** A result in words, and as a folder of files. Not part of the API. */
@NullMarked
package io.github.covermeans.mission.output;

import org.jspecify.annotations.NullMarked;
