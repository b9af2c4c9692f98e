package io.millrace.internal.process;

import io.millrace.functions.BroadcastProcessFunction;
import io.millrace.functions.KeyedBroadcastProcessFunction;
import io.millrace.functions.OutputTag;
import io.millrace.internal.state.BroadcastStore;
import io.millrace.internal.state.StateStore;
import io.millrace.state.BroadcastState;
import io.millrace.state.KeyedStateFunction;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ReadOnlyBroadcastState;
import io.millrace.state.State;
import io.millrace.state.StateDescriptor;
import io.millrace.time.TimeDomain;
import io.millrace.time.TimerService;
import org.jspecify.annotations.Nullable;

/** The contexts of broadcast functions. Each is an inner class of its function, so they cannot share code. */
final class BroadcastContexts {
    private BroadcastContexts() {}

    static <A, B, O> BroadcastProcessFunction<A, B, O>.ReadOnlyContext reading(
            BroadcastProcessFunction<A, B, O> function, ProcessBase<?, ?> stage, BroadcastStore states) {
        return function.new ReadOnlyContext() {
            @Override
            public @Nullable Long timestamp() {
                return stage.timestamp();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                stage.output(tag, value);
            }

            @Override
            public long currentProcessingTime() {
                return stage.currentProcessingTime();
            }

            @Override
            public long currentWatermark() {
                return stage.currentWatermark();
            }

            @Override
            public <M, V> ReadOnlyBroadcastState<M, V> getBroadcastState(MapStateDescriptor<M, V> descriptor) {
                return states.get(descriptor);
            }
        };
    }

    static <K, A, B, O> KeyedBroadcastProcessFunction<K, A, B, O>.OnTimerContext reading(
            KeyedBroadcastProcessFunction<K, A, B, O> function, ProcessBase<?, ?> stage, BroadcastStore states) {
        return function.new OnTimerContext() {
            @Override
            public @Nullable Long timestamp() {
                return stage.timestamp();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                stage.output(tag, value);
            }

            @Override
            public long currentProcessingTime() {
                return stage.currentProcessingTime();
            }

            @Override
            public long currentWatermark() {
                return stage.currentWatermark();
            }

            @Override
            public <M, V> ReadOnlyBroadcastState<M, V> getBroadcastState(MapStateDescriptor<M, V> descriptor) {
                return states.get(descriptor);
            }

            @Override
            public TimerService timerService() {
                return stage.timerService();
            }

            @Override
            public TimeDomain timeDomain() {
                return stage.timeDomain();
            }

            @Override
            public K getCurrentKey() {
                return stage.currentKey();
            }
        };
    }

    static <A, B, O> BroadcastProcessFunction<A, B, O>.Context writing(
            BroadcastProcessFunction<A, B, O> function, ProcessBase<?, ?> stage, BroadcastStore states) {
        return function.new Context() {
            @Override
            public @Nullable Long timestamp() {
                return stage.timestamp();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                stage.output(tag, value);
            }

            @Override
            public long currentProcessingTime() {
                return stage.currentProcessingTime();
            }

            @Override
            public long currentWatermark() {
                return stage.currentWatermark();
            }

            @Override
            public <M, V> BroadcastState<M, V> getBroadcastState(MapStateDescriptor<M, V> descriptor) {
                return states.get(descriptor);
            }
        };
    }

    static <K, A, B, O> KeyedBroadcastProcessFunction<K, A, B, O>.Context writing(
            KeyedBroadcastProcessFunction<K, A, B, O> function,
            ProcessBase<?, ?> stage,
            BroadcastStore states,
            StateStore keyed) {
        return function.new Context() {
            @Override
            public @Nullable Long timestamp() {
                return stage.timestamp();
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                stage.output(tag, value);
            }

            @Override
            public long currentProcessingTime() {
                return stage.currentProcessingTime();
            }

            @Override
            public long currentWatermark() {
                return stage.currentWatermark();
            }

            @Override
            public <M, V> BroadcastState<M, V> getBroadcastState(MapStateDescriptor<M, V> descriptor) {
                return states.get(descriptor);
            }

            @Override
            public <T, S extends State> void applyToKeyedState(
                    StateDescriptor<S, T> descriptor, KeyedStateFunction<K, S> visitor) throws Exception {
                keyed.forEachKey(descriptor, visitor);
            }
        };
    }
}
