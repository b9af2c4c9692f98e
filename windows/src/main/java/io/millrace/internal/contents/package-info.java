/** What one key's window holds: an accumulator, a reduced value or a list, in a cell. */
@NullMarked
package io.millrace.internal.contents;

import org.jspecify.annotations.NullMarked;
