/** Reads types from the declarations of functions, tags and hints. */
@NullMarked
package io.millrace.internal.reflect;

import org.jspecify.annotations.NullMarked;
