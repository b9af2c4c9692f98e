package io.millrace.windows;

import io.millrace.functions.AbstractRichFunction;

/**
 * An {@link AllWindowFunction} with a life cycle and a runtime context.
 *
 * @param <IN> the type of the window's elements
 * @param <OUT> the type of the results
 * @param <W> the type of the window
 */
public abstract class RichAllWindowFunction<IN, OUT, W extends Window> extends AbstractRichFunction
        implements AllWindowFunction<IN, OUT, W> {
    private static final long serialVersionUID = 1L;
}
