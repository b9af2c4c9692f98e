package io.millrace.internal.aligned;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.ahead.KeyedEntry;
import io.millrace.internal.ahead.Warmer;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.contents.Combinable;
import io.millrace.internal.contents.Contents;
import io.millrace.internal.firing.Lateness;
import io.millrace.internal.firing.Panes;
import io.millrace.internal.firing.QueryableWindows;
import io.millrace.internal.firing.WindowOperator;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.Agenda;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Detour;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.grid.Grid;
import io.millrace.internal.grid.Span;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyBatch;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.reading.Queryable;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Saveable;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.state.StateResources;
import io.millrace.time.TimeDomain;
import io.millrace.windows.TimeWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A tumbling or sliding window operator. A record takes three steps through it: its key is read, its cells are found,
 * and it is added to them. Only the first and the last see the record.
 *
 * @param <I> the type of the records
 */
public final class AlignedWindows<I> implements Signals, Saveable, Agenda, Warmer, QueryableWindows {
    private final OperatorContext context;
    private final Signals out;
    private final Key key;
    private final boolean eventTime;
    private final boolean sliced;
    private final AlignedStore.Parts<I> parts;
    private final SavedWindows<I> saved;
    private final ProcessingClock clock;
    private final ProcessingClock.Alarm alarm;
    private final RecentCells recent;
    private final Detour aiming = new Detour(this::aimAt);
    private long watermark = Long.MIN_VALUE;

    /** Created with the first record or entry, from which the width of a cell may have to be learnt. */
    private @Nullable AlignedStore<I> store;

    private Targets targets;

    /** The targets before those. Near the edge of a slice, records that are out of order go back and forth. */
    private Targets formerTargets;

    /** Its block is the first of the targets, if they are where the current record goes. */
    private final CellFinder finder;

    private long recordsSpared;

    private <O> AlignedWindows(
            WindowSpec<I, O, TimeWindow> spec,
            Grid grid,
            StateResources resources,
            Output<O> out,
            boolean takesPartials) {
        this.out = out;
        context = resources.operator();
        boolean overlapping = grid.windowsPerRecord() > 1;
        MemoryAccount account = resources.account("the windows");
        eventTime = spec.assigner().isEventTime();
        sliced = overlapping && spec.evaluation().contents().isOrderIndependent();
        key = Key.ofStream(spec.keying().format(), resources.codecs());
        recent = new RecentCells(account, Long.MAX_VALUE);
        targets = new Targets(grid);
        formerTargets = new Targets(grid);
        finder = new CellFinder(targets.span);
        clock = context.clock();
        alarm = clock.alarm(this::onClock);
        Contents<I, ?> contents = spec.evaluation().contents().create(resources, account, overlapping);
        if (takesPartials) {
            contents = PartialContents.create((Combinable<I, ?>) contents, account);
        }
        Panes<TimeWindow> panes = spec.evaluation().panes(contents, key, resources, () -> watermark, out);
        Lateness<I> lateness = eventTime ? spec.lateness() : Lateness.none();
        parts = new AlignedStore.Parts<>(grid, contents, panes, key, lateness, resources, account);
        saved = new SavedWindows<>(spec, parts);
    }

    /**
     * The operator for a spec whose windows lie on {@code grid}.
     *
     * @param takesPartials whether {@link Combiner}s may send to it
     */
    public static <I, O> Output<I> create(
            WindowSpec<I, O, TimeWindow> spec,
            Grid grid,
            StateResources resources,
            Output<O> out,
            boolean takesPartials) {
        AlignedWindows<I> windows = new AlignedWindows<>(spec, grid, resources, Fuser.fuse(out), takesPartials);
        resources.register(windows);
        Passage<I> keyed = windows.afterKey();
        Passage<I> records = resources.passageOf(
                new KeyedEntry<>(spec.keying().reader(resources.operator()), windows.key, keyed, windows, false));
        return takesPartials ? Passage.of(windows.context, windows.divertPartials(keyed), records) : records;
    }

    @Override
    public void watermark(long newWatermark) {
        watermark = newWatermark;
        if (eventTime) {
            advanceTo(newWatermark);
        }
        out.watermark(newWatermark);
    }

    @Override
    public void idle(boolean idle) {
        out.idle(idle);
    }

    @Override
    public void end() {
        alarm.cancel();
        if (store != null && store.nextToFire() != AlignedStore.NONE) {
            context.warn(WindowOperator.UNFIRED_WARNING);
        }
        out.end();
    }

    @Override
    public long timers() {
        return 0;
    }

    @Override
    public long nextDue(TimeDomain domain) {
        AlignedStore<I> seen = store;
        long window = seen == null ? AlignedStore.NONE : seen.firstUnfired;
        return window == AlignedStore.NONE || eventTime != (domain == TimeDomain.EVENT_TIME)
                ? Long.MAX_VALUE
                : parts.grid().maxTimestamp(window);
    }

    /** How many more records the partials that it has taken stood for than their own number. Any thread may ask. */
    public long recordsSpared() {
        return recordsSpared;
    }

    @Override
    public long workingBytes() {
        return targets.count == 0 ? 0 : targets.blocks[0].keys.size() * (KEY_BYTES + targets.bytesPerKey());
    }

    /**
     * The next records most likely go where some of the last did. Several inputs may each be at a time of their own.
     * The first block is last, since it gets the hints.
     */
    @Override
    public void warm(KeyBatch keys, long timestamp) {
        Targets likely = formerTargets.span.contains(timeOf(timestamp)) ? formerTargets : targets;
        for (int i = likely.count - 1; i >= 0; i--) {
            likely.blocks[i].warm(keys, likely.firstOffsets[i], likely.lastOffsets[i] + likely.cellBytes);
        }
    }

    @Override
    public Queryable queryable(CodecRegistry codecs) {
        recent.giveBack();
        return store == null ? Queryable.NOTHING : new AlignedQuery(store, codecs);
    }

    @Override
    public void freeze(Snapshot into) {
        recent.giveBack();
        into.watermark(watermark);
        if (store != null) {
            saved.freeze(store, into);
        }
    }

    @Override
    public void restore(Restoration from) throws Exception {
        watermark = from.watermark();
        int cellBytes = saved.cellBytes(from);
        if (cellBytes > 0) {
            AlignedStore<I> restored = createStore(cellBytes);
            saved.load(from, restored);
            restored.firstUnfired = restored.nextToFire();
            if (!eventTime && restored.nextToFire() != AlignedStore.NONE) {
                alarm.ringAfter(parts.grid().maxTimestamp(restored.nextToFire()));
            }
        }
    }

    /** What the steps capture as locals is constant in the fused method, which a field of this class would not be. */
    private Passage<I> afterKey() {
        Contents<I, ?> contents = parts.contents();
        Step.Visit<I> create = (record, timestamp) -> createStore(contents.cellBytes(record));
        Step prepare = new Step.When(timestamp -> store == null, create);
        Step locate = new Step.When(timestamp -> !targets.span.contains(timeOf(timestamp)), this::locate);
        Step.Divert<I> takeLate = (record, timestamp) -> {
            requireNonNull(store).addLate(targets.span, record, timeOf(timestamp));
            return true;
        };
        List<Step> steps = new ArrayList<>(List.of(prepare));
        boolean oneCell = sliced || parts.grid().windowsPerRecord() == 1;
        steps.addAll(oneCell ? toOneCell(locate, takeLate) : toEachCell(locate, takeLate));
        return new Passage<>(context, steps, List.of(), List.of(), this);
    }

    private List<Step> toEachCell(Step locate, Step.Divert<I> takeLate) {
        Key holder = key;
        return List.of(
                locate,
                new Step.When(timestamp -> finder.block == null, takeLate),
                (Step.Tick) timestamp -> targets.findRows(holder),
                AddToEach.create(parts.contents(), () -> targets));
    }

    private List<Step> toOneCell(Step locate, Step.Divert<I> takeLate) {
        Contents<I, ?> contents = parts.contents();
        CellFinder found = finder;
        LongUnaryOperator timeOf = eventTime ? timestamp -> timestamp : this::timeOf;
        List<Step> steps = new ArrayList<>(found.steps(recent, key, timeOf, locate, takeLate));
        steps.add((Step.Visit<I>) (record, timestamp) -> contents.add(found.cell, record, timestamp));
        return steps;
    }

    /** A partial may overtake records and watermarks that wait in a look-ahead, since it is on time for them all. */
    private Step.Divert<I> divertPartials(Passage<I> keyed) {
        return (record, timestamp) -> {
            if (!(record instanceof Partial partial)) {
                return false;
            }
            recordsSpared += partial.records() - 1;
            key.set(partial.key());
            keyed.record(record, timestamp);
            return true;
        };
    }

    private long timeOf(long timestamp) {
        return eventTime ? timestamp : clock.batchTime();
    }

    private AlignedStore<I> createStore(int cellBytes) {
        store = sliced ? new SlicingStore<>(parts, cellBytes) : new FoldingStore<>(parts, cellBytes);
        store.startAt(eventTime ? watermark : Long.MIN_VALUE);
        return store;
    }

    /** Moves the targets to a record's time. */
    private void locate(long timestamp) {
        Targets next = formerTargets;
        formerTargets = targets;
        targets = next;
        finder.span = next.span;
        if (next.span.contains(timeOf(timestamp))) {
            finder.block = next.blocks[0];
        } else {
            aiming.take(timestamp);
        }
    }

    private void aimAt(long timestamp) {
        Span span = targets.span;
        span.locate(timeOf(timestamp));
        finder.block = requireNonNull(store).aimIfOnTime(span, targets) ? targets.blocks[0] : null;
        if (finder.block == null) {
            span.forget();
        } else if (!eventTime) {
            alarm.ringAfter(store.nextDue());
        }
    }

    private void onClock(long now) {
        advanceTo(now - 1);
        alarm.ringAfter(requireNonNull(store).nextDue());
    }

    private void advanceTo(long time) {
        try {
            recent.advanceTo(time);
            if (store != null && store.advanceTo(time)) {
                // The targets may have fired, or be gone.
                targets.forget();
                formerTargets.forget();
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }
}
