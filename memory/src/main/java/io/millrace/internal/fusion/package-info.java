/** Compiles runs of simple operators into one method each. */
@NullMarked
package io.millrace.internal.fusion;

import org.jspecify.annotations.NullMarked;
