/** Session windows with their default trigger, which need no timer for each record. */
@NullMarked
package io.millrace.internal.sessions;

import org.jspecify.annotations.NullMarked;
