/** The operator that keeps requests to outside systems in flight. */
@NullMarked
package io.millrace.internal.async;

import org.jspecify.annotations.NullMarked;
