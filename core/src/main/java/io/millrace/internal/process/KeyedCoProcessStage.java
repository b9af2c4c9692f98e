package io.millrace.internal.process;

import io.millrace.functions.KeyedCoProcessFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.graph.Host;
import java.lang.invoke.MethodHandles;

/** Runs a {@link KeyedCoProcessFunction}. */
final class KeyedCoProcessStage<K, A, B, O> extends ProcessBase<A, O> implements TwoInputs<A, B> {
    private final KeyedCoProcessFunction<K, A, B, O> function;
    private final KeyedCoProcessFunction<K, A, B, O>.OnTimerContext functionContext;

    KeyedCoProcessStage(Host host, KeyedCoProcessFunction<K, A, B, O> function, Output<O> out) {
        super(host, out);
        this.function = context.adopt(function);
        this.functionContext = Contexts.of(this.function, this);
    }

    static <K, A, B, O> Output<A> create(Host host, KeyedCoProcessFunction<K, A, B, O> function, Output<O> out) {
        return Fusion.copy(MethodHandles.lookup(), host, function, out);
    }

    @Override
    public void record(A value, long timestamp) {
        try {
            emitter.stamp(timestamp);
            Fusion.profiled(function).processElement1(value, functionContext, emitter);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void secondRecord(B value, long timestamp) {
        try {
            emitter.stamp(timestamp);
            Fusion.profiled(function).processElement2(value, functionContext, emitter);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void watermark(long watermark) {
        onWatermark(watermark);
        out.watermark(watermark);
    }

    @Override
    void onTimer(long time) throws Exception {
        Fusion.profiled(function).onTimer(time, functionContext, emitter);
    }
}
