/** One subtask of one chain: how it is put together, stepped and closed. */
@NullMarked
package io.millrace.internal.task;

import org.jspecify.annotations.NullMarked;
