/** Reads CSV as people save it: encodings, delimiters, headers, numbers and times. */
@NullMarked
package io.millrace.internal.csv;

import org.jspecify.annotations.NullMarked;
