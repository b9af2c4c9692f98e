package io.millrace.internal.fusion;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Signals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operator whose handling of a record is data: some steps, then the next outputs in turn, then some more steps.
 * {@link Fuser} compiles a tree of passages into one method.
 *
 * @param <T> the type of the records
 */
public final class Passage<T> implements Output<T> {
    final @Nullable OperatorContext context;
    final List<Step> before;
    final List<? extends Output<?>> next;
    final List<Step> after;
    final Signals signals;
    private @Nullable Output<T> fused;

    /**
     * @param context is blamed for what the steps throw
     * @param signals gets the watermarks, the changes of idleness and the end
     */
    public Passage(
            @Nullable OperatorContext context,
            List<Step> before,
            List<? extends Output<?>> next,
            List<Step> after,
            Signals signals) {
        this.context = context;
        this.before = before;
        this.next = next;
        this.after = after;
        // A watermark skips the operators that would only hand it on.
        this.signals = signals instanceof Passage<?> passage ? passage.signals : signals;
    }

    /** One step on the way to {@code next}, which gets all signals. */
    public static <T> Passage<T> of(OperatorContext context, Step step, Output<?> next) {
        return new Passage<>(context, List.of(step), List.of(next), List.of(), next);
    }

    /** No steps: records go to each of {@code next}. */
    public static <T> Passage<T> to(List<? extends Output<?>> next, Signals signals) {
        return new Passage<>(null, List.of(), next, List.of(), signals);
    }

    /** The first that does more with a signal than hand it on. */
    public Signals signals() {
        return signals;
    }

    /** Correct, but one call more than going through {@link Fuser#fuse} beforehand. */
    @Override
    public void record(T value, long timestamp) {
        fused().record(value, timestamp);
    }

    @Override
    public void watermark(long watermark) {
        signals.watermark(watermark);
    }

    @Override
    public void idle(boolean idle) {
        signals.idle(idle);
    }

    @Override
    public void end() {
        signals.end();
    }

    Output<T> fused() {
        if (fused == null) {
            fused = Fuser.compile(this, false);
        }
        return fused;
    }
}
