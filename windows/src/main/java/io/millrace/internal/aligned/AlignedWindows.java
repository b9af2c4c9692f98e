package io.millrace.internal.aligned;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.contents.Contents;
import io.millrace.internal.firing.Lateness;
import io.millrace.internal.firing.Panes;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Stage;
import io.millrace.internal.grid.Grid;
import io.millrace.internal.grid.Gridded;
import io.millrace.internal.grid.Span;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyReader;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.state.StateResources;
import io.millrace.windows.TimeWindow;
import org.jspecify.annotations.Nullable;

/**
 * A tumbling or sliding window operator, but for the path of a record that is on time, which {@link
 * FusedAlignedWindows} adds.
 *
 * @param <I> the type of the records
 * @param <O> the type of the output
 */
public abstract class AlignedWindows<I, O> extends Stage<I, O> {
    final KeyReader<I> keyReader;
    final Key key;
    final Contents<I, ?> contents;
    final Span span;
    final Targets targets = new Targets();
    final boolean eventTime;
    final ProcessingClock clock;

    /** Whether each record updates exactly one cell. */
    final boolean oneTarget;

    private final boolean sliced;
    private final AlignedStore.Parts<I> parts;
    private final ProcessingClock.Alarm alarm;
    private long watermark = Long.MIN_VALUE;

    /** Created with the first record, from which the width of a cell may have to be learnt. */
    @Nullable
    AlignedStore<I> store;

    @SuppressWarnings("this-escape")
    AlignedWindows(WindowSpec<I, O, TimeWindow> spec, StateResources resources, Output<O> out) {
        super(resources.operator(), out);
        Grid grid = ((Gridded) spec.assigner()).grid();
        boolean overlapping = grid.windowsPerRecord() > 1;
        MemoryAccount account = resources.account("the windows");
        eventTime = spec.assigner().isEventTime();
        sliced = overlapping && spec.evaluation().contents().isOrderIndependent();
        oneTarget = sliced || !overlapping;
        keyReader = spec.keying().reader(context);
        key = Key.ofStream(spec.keying().format(), resources.codecs());
        contents = spec.evaluation().contents().create(resources, account, overlapping);
        span = new Span(grid);
        clock = context.clock();
        alarm = clock.alarm(this::onClock);
        Panes<TimeWindow> panes = spec.evaluation().panes(contents, key, resources, () -> watermark, out);
        Lateness<I> lateness = eventTime ? spec.lateness() : Lateness.none();
        parts = new AlignedStore.Parts<>(grid, contents, panes, key, lateness, context, account);
    }

    /** The operator for a spec whose assigner is {@link Gridded}. */
    public static <I, O> Output<I> create(WindowSpec<I, O, TimeWindow> spec, StateResources resources, Output<O> out) {
        return FusedAlignedWindows.copy(spec, resources, out);
    }

    @Override
    public final void end() {
        alarm.cancel();
        if (store != null && store.nextToFire() != AlignedStore.NONE) {
            context.warn("The input ended while processing-time windows were open. As in Flink, they do not fire."
                    + " Use event time to get every window of a bounded input.");
        }
        out.end();
    }

    final void createStore(I first) throws Exception {
        int cellBytes = contents.cellBytes(first);
        store = sliced ? new SlicingStore<>(parts, cellBytes) : new FoldingStore<>(parts, cellBytes);
        if (eventTime) {
            store.advanceTo(watermark);
        }
    }

    /** Moves the span to this time, and says whether the targets now are all that its records need. */
    final boolean locate(long time) {
        span.locate(time);
        if (!requireNonNull(store).aimIfOnTime(span, targets)) {
            span.forget();
            return false;
        }
        if (!eventTime) {
            alarm.ringAfter(store.nextDue());
        }
        return true;
    }

    final void onWatermark(long newWatermark) {
        watermark = newWatermark;
        if (eventTime) {
            advanceTo(newWatermark);
        }
    }

    private void onClock(long now) {
        advanceTo(now - 1);
        alarm.ringAfter(requireNonNull(store).nextDue());
    }

    private void advanceTo(long time) {
        try {
            if (store != null && store.advanceTo(time)) {
                // The targets may have fired, or be gone.
                span.forget();
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }
}
