/** Picks the fastest window operator that gives a window's results. */
@NullMarked
package io.millrace.internal.choice;

import org.jspecify.annotations.NullMarked;
