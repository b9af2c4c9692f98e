/** Codecs derived from values themselves: encoding, decoding, deep copies, in-place forms and field access. */
@NullMarked
package io.millrace.internal.codec;

import org.jspecify.annotations.NullMarked;
