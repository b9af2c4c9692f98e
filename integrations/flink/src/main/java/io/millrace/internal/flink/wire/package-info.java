/** What crosses between processes: the job graph once, and records all the time. */
@NullMarked
package io.millrace.internal.flink.wire;

import org.jspecify.annotations.NullMarked;
