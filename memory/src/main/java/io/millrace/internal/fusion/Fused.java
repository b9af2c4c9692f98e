package io.millrace.internal.fusion;

import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Signals;

/**
 * What {@link Fuser} generates a subclass of.
 *
 * @param <T> the type of the records
 */
public abstract class Fused<T> implements Output<T> {
    private final Signals signals;

    Fused(Signals signals) {
        this.signals = signals;
    }

    /** Passes {@code count} consecutive numbers as records without timestamps. It is there if it was asked for. */
    public void count(long first, int count) {
        throw new IllegalStateException("This passage was fused without a counting loop");
    }

    @Override
    public final void watermark(long watermark) {
        signals.watermark(watermark);
    }

    @Override
    public final void idle(boolean idle) {
        signals.idle(idle);
    }

    @Override
    public final void end() {
        signals.end();
    }
}
