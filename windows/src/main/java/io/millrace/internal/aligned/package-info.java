/** Tumbling and sliding windows, which keep a table per window and need no timer per key. */
@NullMarked
package io.millrace.internal.aligned;

import org.jspecify.annotations.NullMarked;
