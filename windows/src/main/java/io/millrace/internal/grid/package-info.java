/** The arithmetic of windows: of those that have one size and start at regular times, and of sessions. */
@NullMarked
package io.millrace.internal.grid;

import org.jspecify.annotations.NullMarked;
