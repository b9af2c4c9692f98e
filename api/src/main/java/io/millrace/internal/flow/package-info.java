/** The contract between operators, and between an operator and the task that hosts it. */
@NullMarked
package io.millrace.internal.flow;

import org.jspecify.annotations.NullMarked;
