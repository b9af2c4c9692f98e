/** Waiting for the threads that the engine and its connectors start. */
@NullMarked
package io.millrace.internal.threads;

import org.jspecify.annotations.NullMarked;
