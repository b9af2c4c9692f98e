package io.millrace.internal.process;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.KeyedBroadcastProcessFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.graph.Host;
import io.millrace.internal.state.BroadcastStore;
import io.millrace.internal.state.StateStore;
import io.millrace.state.MapStateDescriptor;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Runs a {@link KeyedBroadcastProcessFunction}. */
final class KeyedBroadcastProcessStage<K, A, B, O> extends ProcessBase<A, O> implements TwoInputs<A, B> {
    private final KeyedBroadcastProcessFunction<K, A, B, O> function;
    private final BroadcastStore states;
    private final KeyedBroadcastProcessFunction<K, A, B, O>.OnTimerContext reading;
    private final KeyedBroadcastProcessFunction<K, A, B, O>.Context writing;

    KeyedBroadcastProcessStage(
            Host host,
            KeyedBroadcastProcessFunction<K, A, B, O> function,
            List<MapStateDescriptor<?, ?>> descriptors,
            Output<O> out) {
        super(host, out);
        this.function = context.adopt(function);
        this.states = new BroadcastStore(descriptors, host.resources());
        host.resources().register(states);
        this.reading = BroadcastContexts.reading(this.function, this, states);
        StateStore keyed = StateStore.of(requireNonNull(host.keys()), host.resources());
        this.writing = BroadcastContexts.writing(this.function, this, states, keyed);
    }

    static <K, A, B, O> Output<A> create(
            Host host,
            KeyedBroadcastProcessFunction<K, A, B, O> function,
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
    void onTimer(long time) throws Exception {
        Fusion.profiled(function).onTimer(time, reading, emitter);
    }
}
