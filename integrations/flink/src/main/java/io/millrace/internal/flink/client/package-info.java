/** Turns a job graph into a Flink job, submits it and follows it. */
@NullMarked
package io.millrace.internal.flink.client;

import org.jspecify.annotations.NullMarked;
