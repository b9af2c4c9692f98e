package io.millrace.internal.process;

import io.millrace.functions.BroadcastProcessFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.graph.Host;
import io.millrace.internal.state.BroadcastStore;
import io.millrace.state.MapStateDescriptor;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Runs a {@link BroadcastProcessFunction}. */
final class BroadcastProcessStage<A, B, O> extends ProcessBase<A, O> implements TwoInputs<A, B> {
    private final BroadcastProcessFunction<A, B, O> function;
    private final BroadcastStore states;
    private final BroadcastProcessFunction<A, B, O>.ReadOnlyContext reading;
    private final BroadcastProcessFunction<A, B, O>.Context writing;

    BroadcastProcessStage(
            Host host,
            BroadcastProcessFunction<A, B, O> function,
            List<MapStateDescriptor<?, ?>> descriptors,
            Output<O> out) {
        super(host, out);
        this.function = context.adopt(function);
        this.states = new BroadcastStore(descriptors, host.resources());
        host.resources().register(states);
        this.reading = BroadcastContexts.reading(this.function, this, states);
        this.writing = BroadcastContexts.writing(this.function, this, states);
    }

    static <A, B, O> Output<A> create(
            Host host,
            BroadcastProcessFunction<A, B, O> function,
            List<MapStateDescriptor<?, ?>> descriptors,
            Output<O> out) {
        return Fusion.copy(MethodHandles.lookup(), host, function, descriptors, out);
    }

    @Override
    public void record(A value, long timestamp) {
        try {
            emitter.stamp(timestamp);
            Fusion.profiled(function).processElement(value, reading, emitter);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }

    @Override
    public void secondRecord(B value, long timestamp) {
        try {
            emitter.stamp(timestamp);
            states.beginWriting();
            function.processBroadcastElement(value, writing, emitter);
            states.endWriting();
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
    void onTimer(long time) {
        throw new IllegalStateException("An operator without keys has no timers");
    }
}
