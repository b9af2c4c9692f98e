/** Channels between threads, the way that their ends sleep and wake, and the merging of watermarks. */
@NullMarked
package io.millrace.internal.ring;

import org.jspecify.annotations.NullMarked;
