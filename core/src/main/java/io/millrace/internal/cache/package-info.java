/** Keeps a stream's records on disk from one job to the next. */
@NullMarked
package io.millrace.internal.cache;

import org.jspecify.annotations.NullMarked;
