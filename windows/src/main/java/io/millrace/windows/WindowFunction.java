package io.millrace.windows;

import io.millrace.functions.Collector;
import io.millrace.functions.Function;

/**
 * Evaluates a key's window when it fires.
 *
 * @param <IN> the type of the window's elements
 * @param <OUT> the type of the results
 * @param <KEY> the type of the key
 * @param <W> the type of the window
 */
@FunctionalInterface
public interface WindowFunction<IN, OUT, KEY, W extends Window> extends Function {
    /** Emits any number of results. {@code input} is in arrival order, and can be read only during this call. */
    void apply(KEY key, W window, Iterable<IN> input, Collector<OUT> out) throws Exception;
}
