/** The Flink operators that host tasks, and keep their state. */
@NullMarked
package io.millrace.internal.flink.host;

import org.jspecify.annotations.NullMarked;
