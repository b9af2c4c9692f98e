package io.millrace.internal.operators;

import io.millrace.functions.FlatMapFunction;
import io.millrace.internal.flow.Emitter;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Stage;
import io.millrace.internal.graph.Host;
import java.lang.invoke.MethodHandles;

/** Runs a {@link FlatMapFunction}. */
final class FlatMapStage<I, O> extends Stage<I, O> {
    private final FlatMapFunction<I, O> function;
    private final Emitter<O> emitter;

    FlatMapStage(OperatorContext context, FlatMapFunction<I, O> function, Output<O> out) {
        super(context, out);
        this.function = context.adopt(function);
        this.emitter = Emitter.to(out, context.guard());
    }

    static <I, O> Output<I> create(Host host, FlatMapFunction<I, O> function, Output<O> out) {
        return Fusion.copy(MethodHandles.lookup(), host.context(), function, out);
    }

    @Override
    public void record(I value, long timestamp) {
        try {
            emitter.stamp(timestamp);
            Fusion.profiled(function).flatMap(value, emitter);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }
}
