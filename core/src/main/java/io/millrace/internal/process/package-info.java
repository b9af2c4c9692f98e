/** The operators that run process functions, with their timers and contexts. */
@NullMarked
package io.millrace.internal.process;

import org.jspecify.annotations.NullMarked;
