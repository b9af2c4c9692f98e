package io.millrace.internal.operators;

import io.millrace.functions.CoFlatMapFunction;
import io.millrace.internal.flow.Emitter;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Stage;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.graph.Host;
import java.lang.invoke.MethodHandles;

/** Runs a {@link CoFlatMapFunction}. */
final class CoFlatMapStage<A, B, O> extends Stage<A, O> implements TwoInputs<A, B> {
    private final CoFlatMapFunction<A, B, O> function;
    private final Emitter<O> emitter;

    CoFlatMapStage(OperatorContext context, CoFlatMapFunction<A, B, O> function, Output<O> out) {
        super(context, out);
        this.function = context.adopt(function);
        this.emitter = Emitter.to(out, context.guard());
    }

    static <A, B, O> Output<A> create(Host host, CoFlatMapFunction<A, B, O> function, Output<O> out) {
        return Fusion.copy(MethodHandles.lookup(), host.context(), function, out);
    }

    @Override
    public void record(A value, long timestamp) {
        try {
            emitter.stamp(timestamp);
            Fusion.profiled(function).flatMap1(value, emitter);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void secondRecord(B value, long timestamp) {
        try {
            emitter.stamp(timestamp);
            Fusion.profiled(function).flatMap2(value, emitter);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }
}
