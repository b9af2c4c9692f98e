/** Windows with any assigner, trigger and evictor, and a short cut for count windows. */
@NullMarked
package io.millrace.internal.triggered;

import org.jspecify.annotations.NullMarked;
