/** Built-in aggregates, whose accumulators are a count and one word per measure. */
@NullMarked
package io.millrace.internal.aggregates;

import org.jspecify.annotations.NullMarked;
