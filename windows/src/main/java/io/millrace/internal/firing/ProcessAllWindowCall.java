package io.millrace.internal.firing;

import io.millrace.functions.Collector;
import io.millrace.functions.OutputTag;
import io.millrace.state.KeyedStateStore;
import io.millrace.windows.ProcessAllWindowFunction;
import io.millrace.windows.Window;

/** Calls a {@link ProcessAllWindowFunction}. */
final class ProcessAllWindowCall<E, O, W extends Window> implements WindowCall<E> {
    private final ProcessAllWindowFunction<E, O, W> function;
    private final ProcessAllWindowFunction<E, O, W>.Context context;
    private final Collector<O> out;

    ProcessAllWindowCall(ProcessAllWindowFunction<E, O, W> function, PaneScope<W> scope, Collector<O> out) {
        this.function = function;
        this.out = out;
        this.context = function.new Context() {
            @Override
            public W window() {
                return scope.window();
            }

            @Override
            public KeyedStateStore windowState() {
                return scope.windowState();
            }

            @Override
            public KeyedStateStore globalState() {
                return scope.keyState();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                scope.output(tag, value);
            }
        };
    }

    @Override
    public void process(Iterable<E> elements) throws Exception {
        function.process(context, elements, out);
    }

    @Override
    public void clear() throws Exception {
        function.clear(context);
    }
}
