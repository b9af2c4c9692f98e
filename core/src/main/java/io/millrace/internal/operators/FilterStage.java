package io.millrace.internal.operators;

import io.millrace.functions.FilterFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Stage;
import io.millrace.internal.graph.Host;
import java.lang.invoke.MethodHandles;

/** Runs a {@link FilterFunction}. */
final class FilterStage<T> extends Stage<T, T> {
    private final FilterFunction<T> function;

    FilterStage(OperatorContext context, FilterFunction<T> function, Output<T> out) {
        super(context, out);
        this.function = context.adopt(function);
    }

    static <T> Output<T> create(Host host, FilterFunction<T> function, Output<T> out) {
        return Fusion.copy(MethodHandles.lookup(), host.context(), function, out);
    }

    @Override
    public void record(T value, long timestamp) {
        try {
            if (function.filter(value)) {
                out.record(value, timestamp);
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }
}
