/**
 * What an application uses to feed, run and read a job that lives inside it.
 *
 * @serial exclude
 */
@NullMarked
package io.millrace.embed;

import org.jspecify.annotations.NullMarked;
