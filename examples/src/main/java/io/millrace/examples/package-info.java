/** Short jobs that run as they are, each from its own file. */
@NullMarked
package io.millrace.examples;

import org.jspecify.annotations.NullMarked;
