/** The check of the durations that users give. It lies below every package that takes one. */
@NullMarked
package io.millrace.internal.durations;

import org.jspecify.annotations.NullMarked;
