/** Restart strategies, and how they are read from a configuration. */
@NullMarked
package io.millrace.internal.restarts;

import org.jspecify.annotations.NullMarked;
