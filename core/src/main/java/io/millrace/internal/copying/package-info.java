/** Gives each subtask its own copy of a user's function. */
@NullMarked
package io.millrace.internal.copying;

import org.jspecify.annotations.NullMarked;
