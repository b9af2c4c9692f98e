/** The commands behind the millrace script. */
@NullMarked
package io.millrace.internal.cli;

import org.jspecify.annotations.NullMarked;
