/** Tuples, optional type hints, and codecs for the types that Millrace cannot derive one for. */
@NullMarked
package io.millrace.types;

import org.jspecify.annotations.NullMarked;
