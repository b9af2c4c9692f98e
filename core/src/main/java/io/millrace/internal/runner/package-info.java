/** Runs a job's tasks on threads of their own, and sees that all of them end. */
@NullMarked
package io.millrace.internal.runner;

import org.jspecify.annotations.NullMarked;
