package io.millrace.functions;

import io.millrace.state.BroadcastState;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ReadOnlyBroadcastState;
import org.jspecify.annotations.Nullable;

/**
 * What {@link BroadcastProcessFunction} and {@link KeyedBroadcastProcessFunction} share. Extend one of those.
 *
 * <p>The elements of the two inputs may interleave in any way, and the watermark is the lower of the two. Calls never
 * overlap. A context or collector is valid only during the call that received it.
 */
public abstract class BaseBroadcastProcessFunction extends AbstractRichFunction {
    private static final long serialVersionUID = 1L;

    /** What a function can see and do on either side. */
    public abstract class BaseContext {
        /** Returns the timestamp of the current element or event-time timer, or null if there is none. */
        public abstract @Nullable Long timestamp();

        /** Emits a value to a side output, with the current timestamp. */
        public abstract <X> void output(OutputTag<X> outputTag, X value);

        /** Returns the wall clock's time, in epoch milliseconds. */
        public abstract long currentProcessingTime();

        /** Returns the operator's watermark. */
        public abstract long currentWatermark();
    }

    /** The context of a broadcast element. */
    public abstract class Context extends BaseContext {
        /** Returns one of the states that were named in {@code broadcast(...)}, for reading and writing. */
        public abstract <K, V> BroadcastState<K, V> getBroadcastState(MapStateDescriptor<K, V> stateDescriptor);
    }

    /** The context of an element that is not broadcast. */
    public abstract class ReadOnlyContext extends BaseContext {
        /** Returns one of the states that were named in {@code broadcast(...)}, for reading. */
        public abstract <K, V> ReadOnlyBroadcastState<K, V> getBroadcastState(MapStateDescriptor<K, V> stateDescriptor);
    }
}
