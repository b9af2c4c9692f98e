package io.millrace.windows;

import io.millrace.functions.AbstractRichFunction;

/**
 * A {@link WindowFunction} with a life cycle and a runtime context.
 *
 * @param <IN> the type of the window's elements
 * @param <OUT> the type of the results
 * @param <KEY> the type of the key
 * @param <W> the type of the window
 */
public abstract class RichWindowFunction<IN, OUT, KEY, W extends Window> extends AbstractRichFunction
        implements WindowFunction<IN, OUT, KEY, W> {
    private static final long serialVersionUID = 1L;
}
