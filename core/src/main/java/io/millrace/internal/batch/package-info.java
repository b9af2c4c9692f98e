/** Operators that need the whole of a bounded input, and the rewrite of a job for batch mode. */
@NullMarked
package io.millrace.internal.batch;

import org.jspecify.annotations.NullMarked;
