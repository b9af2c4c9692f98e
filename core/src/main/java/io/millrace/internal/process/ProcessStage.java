package io.millrace.internal.process;

import io.millrace.functions.ProcessFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Host;
import java.lang.invoke.MethodHandles;

/** Runs a {@link ProcessFunction}. */
final class ProcessStage<I, O> extends ProcessBase<I, O> {
    private final ProcessFunction<I, O> function;
    private final ProcessFunction<I, O>.OnTimerContext functionContext;

    ProcessStage(Host host, ProcessFunction<I, O> function, Output<O> out) {
        super(host, out);
        this.function = context.adopt(function);
        this.functionContext = Contexts.of(this.function, this);
    }

    static <I, O> Output<I> create(Host host, ProcessFunction<I, O> function, Output<O> out) {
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
