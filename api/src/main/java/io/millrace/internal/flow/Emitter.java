package io.millrace.internal.flow;

import io.millrace.functions.Collector;

/**
 * The collector that users' functions get. It stamps what they collect with a timestamp that the operator sets.
 *
 * @param <T> the type of the records
 */
public abstract class Emitter<T> implements Collector<T> {
    private long timestamp = Output.NULL_TIMESTAMP;

    public static <T> Emitter<T> to(Output<T> out, TaskGuard guard) {
        return FusedEmitter.create(out, guard);
    }

    public final long timestamp() {
        return timestamp;
    }

    public final void stamp(long timestamp) {
        this.timestamp = timestamp;
    }

    @Override
    public final void close() {}
}
