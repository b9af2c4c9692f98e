/** The operators, each a small template that is copied for every stage that uses it. */
@NullMarked
package io.millrace.internal.operators;

import org.jspecify.annotations.NullMarked;
