/** Sources as a task runs them, and the timestamps and watermarks that it gives their records. */
@NullMarked
package io.millrace.internal.sources;

import org.jspecify.annotations.NullMarked;
