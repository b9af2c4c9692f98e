/** Runs a job on Apache Flink. */
@NullMarked
package io.millrace.flink;

import org.jspecify.annotations.NullMarked;
