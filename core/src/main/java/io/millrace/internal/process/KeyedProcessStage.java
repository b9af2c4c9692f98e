package io.millrace.internal.process;

import io.millrace.functions.KeyedProcessFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Host;
import java.lang.invoke.MethodHandles;

/** Runs a {@link KeyedProcessFunction}. */
final class KeyedProcessStage<K, I, O> extends ProcessBase<I, O> {
    private final KeyedProcessFunction<K, I, O> function;
    private final KeyedProcessFunction<K, I, O>.OnTimerContext functionContext;

    KeyedProcessStage(Host host, KeyedProcessFunction<K, I, O> function, Output<O> out) {
        super(host, out);
        this.function = context.adopt(function);
        this.functionContext = Contexts.of(this.function, this);
    }

    static <K, I, O> Output<I> create(Host host, KeyedProcessFunction<K, I, O> function, Output<O> out) {
        return Fusion.copy(MethodHandles.lookup(), host, function, out);
    }

    @Override
    public void record(I value, long timestamp) {
        try {
            emitter.stamp(timestamp);
            Fusion.profiled(function).processElement(value, functionContext, emitter);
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
