package io.millrace.internal.operators;

import io.millrace.functions.CoMapFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Stage;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.graph.Host;
import java.lang.invoke.MethodHandles;

/** Runs a {@link CoMapFunction}. */
final class CoMapStage<A, B, O> extends Stage<A, O> implements TwoInputs<A, B> {
    private final CoMapFunction<A, B, O> function;

    CoMapStage(OperatorContext context, CoMapFunction<A, B, O> function, Output<O> out) {
        super(context, out);
        this.function = context.adopt(function);
    }

    static <A, B, O> Output<A> create(Host host, CoMapFunction<A, B, O> function, Output<O> out) {
        return Fusion.copy(MethodHandles.lookup(), host.context(), function, out);
    }

    @Override
    public void record(A value, long timestamp) {
        try {
            out.record(Fusion.profiled(function).map1(value), timestamp);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void secondRecord(B value, long timestamp) {
        try {
            out.record(Fusion.profiled(function).map2(value), timestamp);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }
}
