/** Sorts encoded records in off-heap pages and, beyond the budget, in checksummed temporary files. */
@NullMarked
package io.millrace.internal.spill;

import org.jspecify.annotations.NullMarked;
