/** The contracts through which elements enter and leave a job. */
@NullMarked
package io.millrace.io;

import org.jspecify.annotations.NullMarked;
