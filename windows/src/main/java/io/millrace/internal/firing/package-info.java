/** What happens when a window fires, is purged or goes: the same for every kind of window. */
@NullMarked
package io.millrace.internal.firing;

import org.jspecify.annotations.NullMarked;
