package io.millrace.windows;

import io.millrace.functions.AbstractRichFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.OutputTag;
import io.millrace.state.KeyedStateStore;

/**
 * Evaluates a window over a whole stream when it fires, with access to state and side outputs.
 *
 * @param <IN> the type of the window's elements
 * @param <OUT> the type of the results
 * @param <W> the type of the window
 */
public abstract class ProcessAllWindowFunction<IN, OUT, W extends Window> extends AbstractRichFunction {
    private static final long serialVersionUID = 1L;

    /** Emits any number of results. {@code elements} is in arrival order, and can be read only during this call. */
    public abstract void process(Context context, Iterable<IN> elements, Collector<OUT> out) throws Exception;

    /** Called once when the window has gone for good. Its per-window state is cleared afterwards. */
    public void clear(Context context) throws Exception {}

    /** The window that is being evaluated, valid during one call. */
    public abstract class Context {
        /** The window. */
        public abstract W window();

        /** State of this window, which lasts from one firing to the next. */
        public abstract KeyedStateStore windowState();

        /** State that all windows share. */
        public abstract KeyedStateStore globalState();

        /** Emits a record to a side output, with the window's largest timestamp. */
        public abstract <X> void output(OutputTag<X> outputTag, X value);
    }
}
