package io.millrace.internal.wiring;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import java.lang.invoke.MethodHandles;

/** Sends a stream two ways. */
final class Fork<T> implements Output<T> {
    private final Output<T> first;
    private final Output<T> second;

    Fork(Output<T> first, Output<T> second) {
        this.first = first;
        this.second = second;
    }

    static <T> Output<T> create(Output<T> first, Output<T> second) {
        return Fusion.copy(MethodHandles.lookup(), first, second);
    }

    @Override
    public void record(T value, long timestamp) {
        first.record(value, timestamp);
        second.record(value, timestamp);
    }

    @Override
    public void watermark(long watermark) {
        first.watermark(watermark);
        second.watermark(watermark);
    }

    @Override
    public void idle(boolean idle) {
        first.idle(idle);
        second.idle(idle);
    }

    @Override
    public void end() {
        first.end();
        second.end();
    }
}
