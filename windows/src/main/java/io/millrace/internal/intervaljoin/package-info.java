/** The interval join: each key's records in timestamp order, kept until the watermark has passed their last partner. */
@NullMarked
package io.millrace.internal.intervaljoin;

import org.jspecify.annotations.NullMarked;
