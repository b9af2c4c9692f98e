/** Windows, their assigners, the functions that evaluate them, and built-in aggregates. */
@NullMarked
package io.millrace.windows;

import org.jspecify.annotations.NullMarked;
