/** Cuts a job graph into chains, each of which runs as one loop on one thread per subtask. */
@NullMarked
package io.millrace.internal.plan;

import org.jspecify.annotations.NullMarked;
