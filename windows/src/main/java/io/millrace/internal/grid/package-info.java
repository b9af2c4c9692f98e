/** The arithmetic of windows that have one size and start at regular times. */
@NullMarked
package io.millrace.internal.grid;

import org.jspecify.annotations.NullMarked;
