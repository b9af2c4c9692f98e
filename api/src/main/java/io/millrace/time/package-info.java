/** Timestamps, watermarks and timers; all times are milliseconds since the epoch. */
@NullMarked
package io.millrace.time;

import org.jspecify.annotations.NullMarked;
