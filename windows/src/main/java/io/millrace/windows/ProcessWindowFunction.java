package io.millrace.windows;

import io.millrace.functions.AbstractRichFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.OutputTag;
import io.millrace.state.KeyedStateStore;
import java.io.Serializable;

/**
 * Evaluates a key's window when it fires, with access to time, state and side outputs.
 *
 * @param <IN> the type of the window's elements
 * @param <OUT> the type of the results
 * @param <KEY> the type of the key
 * @param <W> the type of the window
 */
public abstract class ProcessWindowFunction<IN, OUT, KEY, W extends Window> extends AbstractRichFunction {
    private static final long serialVersionUID = 1L;

    /** Emits any number of results. {@code elements} is in arrival order, and can be read only during this call. */
    public abstract void process(KEY key, Context context, Iterable<IN> elements, Collector<OUT> out) throws Exception;

    /** Called once when the window has gone for good. Its per-window state is cleared afterwards. */
    public void clear(Context context) throws Exception {}

    /** The window that is being evaluated, valid during one call. */
    public abstract class Context implements Serializable {
        private static final long serialVersionUID = 1L;

        /** The window. */
        public abstract W window();

        /** The wall clock, in epoch milliseconds. */
        public abstract long currentProcessingTime();

        /** The operator's watermark. */
        public abstract long currentWatermark();

        /** State of this key and this window, which lasts from one firing to the next. */
        public abstract KeyedStateStore windowState();

        /** State of this key, shared by all its windows. */
        public abstract KeyedStateStore globalState();

        /** Emits a record to a side output, with the window's largest timestamp. */
        public abstract <X> void output(OutputTag<X> outputTag, X value);
    }
}
