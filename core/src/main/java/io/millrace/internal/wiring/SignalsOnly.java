package io.millrace.internal.wiring;

import io.millrace.internal.flow.Output;
import java.util.List;

/** Sends every signal to all of some outputs. Records go nowhere, unless a subclass sends them. */
class SignalsOnly<T> implements Output<T> {
    private final Output<?>[] targets;

    SignalsOnly(List<? extends Output<?>> targets) {
        this.targets = targets.toArray(new Output<?>[0]);
    }

    @Override
    public void record(T value, long timestamp) {}

    @Override
    public final void watermark(long watermark) {
        for (Output<?> target : targets) {
            target.watermark(watermark);
        }
    }

    @Override
    public final void idle(boolean idle) {
        for (Output<?> target : targets) {
            target.idle(idle);
        }
    }

    @Override
    public final void end() {
        for (Output<?> target : targets) {
            target.end();
        }
    }

    final int targetCount() {
        return targets.length;
    }

    @SuppressWarnings("unchecked")
    final Output<T> target(int index) {
        return (Output<T>) targets[index];
    }
}
