/** Keys in their encoded form, the tables that number them, and the key groups that route them. */
@NullMarked
package io.millrace.internal.keys;

import org.jspecify.annotations.NullMarked;
