/** The timing wheel, keyed timers on top of it, and a task's clock. */
@NullMarked
package io.millrace.internal.timers;

import org.jspecify.annotations.NullMarked;
