/** The built-in watermark strategies, as named classes because serializable lambdas are slow to link and copy. */
@NullMarked
package io.millrace.internal.strategies;

import org.jspecify.annotations.NullMarked;
