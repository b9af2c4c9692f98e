package io.millrace.internal.triggered;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.contents.Contents;
import io.millrace.internal.contents.EvictableContents;
import io.millrace.internal.firing.Evaluation;
import io.millrace.internal.firing.EvictingPanes;
import io.millrace.internal.firing.Lateness;
import io.millrace.internal.firing.Panes;
import io.millrace.internal.firing.SessionGaps;
import io.millrace.internal.firing.WindowOperator;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.Agenda;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyReader;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.reading.Queryable;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Saveable;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.state.StateResources;
import io.millrace.time.TimeDomain;
import io.millrace.windows.Evictor;
import io.millrace.windows.MergingWindowAssigner;
import io.millrace.windows.Trigger;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The window operator for any assigner, trigger and evictor.
 *
 * @param <I> the type of the records
 * @param <W> the type of the windows
 */
public final class TriggeredWindows<I, W extends Window> implements WindowOperator, Saveable, Agenda {
    private final OperatorContext context;
    private final Signals out;
    private final WindowAssigner<? super I, W> assigner;
    private final Lateness<I> lateness;
    private final Key key;
    private final OperatorTime time;
    private final Expiry expiry;
    private final PaneTimers timers;
    private final @Nullable Merger<W> merger;
    private final TriggeredPanes.Parts<I, W> parts;
    private final SavedPanes<I, W> saved;

    /** Created with the first record or restored pane, from which the width of a cell may have to be learnt. */
    private @Nullable TriggeredPanes<I, W> panes;

    private <O> TriggeredWindows(
            WindowSpec<I, O, W> spec,
            Trigger<? super I, ? super W> trigger,
            @Nullable Evictor<? super I, ? super W> evictor,
            StateResources resources,
            Output<O> out) {
        this.out = out;
        context = resources.operator();
        assigner = context.adopt(spec.assigner());
        lateness = spec.lateness();
        key = Key.ofStream(spec.keying().format(), resources.codecs());
        time = new OperatorTime(context);
        expiry = Expiry.of(assigner, lateness);
        MemoryAccount account = resources.account("the windows");
        PaneTable<W> table = new PaneTable<>(key, resources.codecs(), account, SessionGaps.of(assigner) != null);
        timers = new PaneTimers(table, context.clock().alarm(this::onClock), account);
        merger = assigner instanceof MergingWindowAssigner<?, W> merging ? new Merger<>(merging, table, expiry) : null;

        Evaluation<I, O, W> evaluation =
                merger == null ? spec.evaluation() : spec.evaluation().merging();
        Contents<I, ?> contents = evictor == null
                ? evaluation.contents().create(resources, account, true)
                : new EvictableContents<>(evaluation.contents(), resources, account);
        Panes<W> firing = evaluation.panes(contents, key, resources, time::getCurrentWatermark, out);
        if (evictor != null) {
            firing = new EvictingPanes<>(firing, (EvictableContents<I, ?>) contents, context.adopt(evictor), time);
        }
        parts = new TriggeredPanes.Parts<>(
                context.adopt(trigger),
                merger != null,
                expiry,
                contents,
                firing,
                table,
                timers,
                new TriggerState(resources),
                time,
                resources,
                account);
        Section windows = TriggerTraits.addTo(spec.section("windows", evictor != null), trigger, evictor, expiry);
        saved = new SavedPanes<>(windows, key, parts);
        resources.register(this);
    }

    public static <I, O, W extends Window> Output<I> create(
            WindowSpec<I, O, W> spec,
            Trigger<? super I, ? super W> trigger,
            @Nullable Evictor<? super I, ? super W> evictor,
            StateResources resources,
            Output<O> out) {
        return new TriggeredWindows<>(spec, trigger, evictor, resources, Fuser.fuse(out))
                .passage(spec.keying().reader(resources.operator()));
    }

    @Override
    public void watermark(long watermark) {
        time.setWatermark(watermark);
        advanceTo(TimeDomain.EVENT_TIME, watermark);
        out.watermark(watermark);
    }

    @Override
    public void idle(boolean idle) {
        out.idle(idle);
    }

    @Override
    public void end() {
        timers.end();
        if (expiry.domain() == TimeDomain.PROCESSING_TIME && timers.size(TimeDomain.PROCESSING_TIME) > 0) {
            context.warn(UNFIRED_WARNING);
        }
        if (time.getCurrentWatermark() == Long.MAX_VALUE && timers.size(TimeDomain.EVENT_TIME) > 0) {
            context.warn("Windows did not fire, since records reached them after the last watermark. The results of"
                    + " fullWindowPartition without keys do that. Run the job in BATCH mode.");
        }
        out.end();
    }

    @Override
    public long timers() {
        return timers.size(TimeDomain.EVENT_TIME) + timers.size(TimeDomain.PROCESSING_TIME);
    }

    @Override
    public long nextDue(TimeDomain domain) {
        return timers.peekNextDue(domain);
    }

    @Override
    public long rowsInUse() {
        return timers.size(TimeDomain.EVENT_TIME)
                + timers.size(TimeDomain.PROCESSING_TIME)
                + parts.table().rowsInUse()
                + parts.state().rowsInUse();
    }

    @Override
    public Queryable queryable(CodecRegistry codecs) {
        return panes == null ? Queryable.NOTHING : parts.table().queryable(panes.cells(), parts.contents(), codecs);
    }

    @Override
    public void freeze(Snapshot into) {
        into.watermark(time.getCurrentWatermark());
        if (panes != null) {
            saved.freeze(panes, into);
        }
    }

    @Override
    public void restore(Restoration from) throws IOException {
        time.setWatermark(from.watermark());
        panes = saved.restore(from);
    }

    private Passage<I> passage(KeyReader<I> reader) {
        Step.Visit<I> readKey = (record, timestamp) -> reader.read(record, key);
        Step.Visit<I> add = this::add;
        return new Passage<>(context, List.of(readKey, add), List.of(), List.of(), this);
    }

    private void add(I record, long recordTimestamp) throws Exception {
        long timestamp = Output.plain(recordTimestamp);
        if (panes == null) {
            panes = new TriggeredPanes<>(parts, parts.contents().cellBytes(record));
        }
        long watermark = time.getCurrentWatermark();
        boolean taken = false;
        for (W assigned : assigner.assignWindows(record, timestamp, time)) {
            W window = merger == null ? assigned : merger.merge(assigned, panes, watermark);
            if (!expiry.isLate(window, watermark)) {
                taken = true;
                panes.add(window, record, timestamp);
            }
        }
        if (!taken && expiry.domain() == TimeDomain.EVENT_TIME) {
            lateness.skipped(record, timestamp, watermark, context);
        }
    }

    /** The largest time comes only at the end of a batch, when timers for that very time fire too. */
    private void onClock(long now) {
        advanceTo(TimeDomain.PROCESSING_TIME, now == Long.MAX_VALUE ? now : now - 1);
    }

    private void advanceTo(TimeDomain domain, long newTime) {
        try {
            for (int pane = timers.poll(domain, newTime); pane != RowPool.NONE; pane = timers.poll(domain, newTime)) {
                context.guard().checkRunning();
                requireNonNull(panes).onTimer(pane, domain, timers.dueTime(domain));
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }
}
