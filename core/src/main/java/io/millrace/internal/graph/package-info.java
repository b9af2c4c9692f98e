/** The job graph: plain, immutable, and the same whichever way the job is run. */
@NullMarked
package io.millrace.internal.graph;

import org.jspecify.annotations.NullMarked;
