package io.millrace.internal.operators;

import io.millrace.functions.MapFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Stage;
import io.millrace.internal.graph.Host;
import java.lang.invoke.MethodHandles;

/** Runs a {@link MapFunction}. */
final class MapStage<I, O> extends Stage<I, O> {
    private final MapFunction<I, O> function;

    MapStage(OperatorContext context, MapFunction<I, O> function, Output<O> out) {
        super(context, out);
        this.function = context.adopt(function);
    }

    static <I, O> Output<I> create(Host host, MapFunction<I, O> function, Output<O> out) {
        return Fusion.copy(MethodHandles.lookup(), host.context(), function, out);
    }

    @Override
    public void record(I value, long timestamp) {
        try {
            out.record(function.map(value), timestamp);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }
}
