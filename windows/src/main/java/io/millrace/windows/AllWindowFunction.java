package io.millrace.windows;

import io.millrace.functions.Collector;
import io.millrace.functions.Function;

/**
 * Evaluates a window over a whole stream when it fires.
 *
 * @param <IN> the type of the window's elements
 * @param <OUT> the type of the results
 * @param <W> the type of the window
 */
@FunctionalInterface
public interface AllWindowFunction<IN, OUT, W extends Window> extends Function {
    /** Emits any number of results. {@code values} is in arrival order, and can be read only during this call. */
    void apply(W window, Iterable<IN> values, Collector<OUT> out) throws Exception;
}
