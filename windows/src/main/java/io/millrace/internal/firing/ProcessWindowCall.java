package io.millrace.internal.firing;

import io.millrace.functions.Collector;
import io.millrace.functions.OutputTag;
import io.millrace.state.KeyedStateStore;
import io.millrace.windows.ProcessWindowFunction;
import io.millrace.windows.Window;

/** Calls a {@link ProcessWindowFunction}. */
final class ProcessWindowCall<E, O, K, W extends Window> implements WindowCall<E> {
    private final ProcessWindowFunction<E, O, K, W> function;
    private final ProcessWindowFunction<E, O, K, W>.Context context;
    private final PaneScope<W> scope;
    private final Collector<O> out;

    @SuppressWarnings("serial")
    ProcessWindowCall(ProcessWindowFunction<E, O, K, W> function, PaneScope<W> scope, Collector<O> out) {
        this.function = function;
        this.scope = scope;
        this.out = out;
        this.context = function.new Context() {
            @Override
            public W window() {
                return scope.window();
            }

            @Override
            public long currentProcessingTime() {
                return scope.processingTime();
            }

            @Override
            public long currentWatermark() {
                return scope.watermark();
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
        function.process(scope.key(), context, elements, out);
    }

    @Override
    public void clear() throws Exception {
        function.clear(context);
    }
}
