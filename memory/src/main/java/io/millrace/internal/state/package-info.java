/** Keyed state: how values, lists and maps lie in columns, and the handles that functions get. */
@NullMarked
package io.millrace.internal.state;

import org.jspecify.annotations.NullMarked;
