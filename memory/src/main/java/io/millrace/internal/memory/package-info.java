/** Native pages under a budget, and the columns, blobs and hash index that are laid out in them. */
@NullMarked
package io.millrace.internal.memory;

import org.jspecify.annotations.NullMarked;
