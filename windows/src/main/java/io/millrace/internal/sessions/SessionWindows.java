package io.millrace.internal.sessions;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.ahead.KeyedEntry;
import io.millrace.internal.ahead.Warmer;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.contents.Contents;
import io.millrace.internal.firing.Lateness;
import io.millrace.internal.firing.Panes;
import io.millrace.internal.firing.SessionGaps;
import io.millrace.internal.firing.WindowOperator;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.Agenda;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.grid.Gaps;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyBatch;
import io.millrace.internal.keys.KeyReader;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.reading.Queryable;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Saveable;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.state.StateResources;
import io.millrace.time.TimeDomain;
import io.millrace.windows.SessionWindowTimeGapExtractor;
import io.millrace.windows.TimeWindow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operator for sessions with their default trigger and no evictor. A record's key and gap are read, its cell is
 * found, and it is added there. Only the first step and the last see the record.
 *
 * @param <I> the type of the records
 */
public final class SessionWindows<I> implements WindowOperator, Saveable, Agenda, Warmer {
    private final OperatorContext context;
    private final Signals out;
    private final boolean eventTime;
    private final Lateness<I> lateness;
    private final Contents<I, ?> contents;
    private final SessionStore.Parts parts;
    private final Section section;
    private final ProcessingClock clock;
    private final ProcessingClock.Alarm alarm;

    private long watermark = Long.MIN_VALUE;
    /** Created with the first record, from which the width of a cell may have to be learnt. */
    private @Nullable SessionStore store;

    private long gapMillis;
    private long cell;

    private <O> SessionWindows(WindowSpec<I, O, TimeWindow> spec, StateResources resources, Output<O> out) {
        this.out = out;
        context = resources.operator();
        eventTime = spec.assigner().isEventTime();
        lateness = eventTime ? spec.lateness() : Lateness.none();
        clock = context.clock();
        alarm = clock.alarm(this::onClock);
        MemoryAccount account = resources.account("the windows");
        Key key = Key.ofStream(spec.keying().format(), resources.codecs());
        contents = spec.evaluation().contents().create(resources, account, false);
        Panes<TimeWindow> panes = spec.evaluation().merging().panes(contents, key, resources, () -> watermark, out);
        parts = new SessionStore.Parts(key, contents, panes, lateness, context.guard(), account);
        section = spec.section("windows");
        resources.register(this);
    }

    /** The operator for a spec whose assigner {@link SessionGaps} recognises. */
    public static <I, O> Output<I> create(WindowSpec<I, O, TimeWindow> spec, StateResources resources, Output<O> out) {
        OperatorContext context = resources.operator();
        SessionWindowTimeGapExtractor<? super I> gaps = requireNonNull(SessionGaps.of(context.adopt(spec.assigner())));
        return resources.passageOf(new SessionWindows<>(spec, resources, Fuser.fuse(out))
                .entry(spec.keying().reader(context), gaps));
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
        if (store != null && store.hasOpenSessions()) {
            context.warn(UNFIRED_WARNING);
        }
        out.end();
    }

    @Override
    public long timers() {
        SessionStore seen = store;
        return seen == null ? 0 : seen.timers().size();
    }

    @Override
    public long nextDue(TimeDomain domain) {
        SessionStore seen = store;
        return seen == null || eventTime != (domain == TimeDomain.EVENT_TIME)
                ? Long.MAX_VALUE
                : seen.timers().peekNextDue();
    }

    @Override
    public long rowsInUse() {
        return store == null ? 0 : store.rowsInUse();
    }

    @Override
    public long workingBytes() {
        return store == null ? 0 : store.keyCount() * (KEY_BYTES + store.bytesPerSession());
    }

    @Override
    public void warm(KeyBatch keys, long timestamp) {
        store().warm(keys);
    }

    @Override
    public Queryable queryable(CodecRegistry codecs) {
        return store == null ? Queryable.NOTHING : store.queryable(codecs);
    }

    @Override
    public void freeze(Snapshot into) {
        into.watermark(watermark);
        if (store != null) {
            FrozenSessions frozen = store.freeze(into);
            into.add(section, frozen::writeSessions);
            into.add(FrozenSessions.TURNS, frozen::writeTurns);
        }
    }

    @Override
    public void restore(Restoration from) throws Exception {
        watermark = from.watermark();
        if (from.read(section).next()) {
            createStore(contents.restoredCellBytes(from.read(section), FrozenSessions::skipHead));
            FrozenSessions.restore(from.read(section), from.read(FrozenSessions.TURNS), parts, store());
            if (!eventTime) {
                alarm.ringAfter(store().nextDue());
            }
        }
    }

    /** What the steps capture as locals is constant in the fused method, which a field of this class would not be. */
    private KeyedEntry<I> entry(KeyReader<I> reader, SessionWindowTimeGapExtractor<? super I> gaps) {
        Contents<I, ?> cells = contents;
        Step.Visit<I> read = (record, timestamp) -> gapMillis = gaps.extract(record);
        Step.Visit<I> create = (record, timestamp) -> createStore(cells.cellBytes(record));
        Step prepare = new Step.When(timestamp -> store == null, create);
        Step.Tick findCell = eventTime ? this::findCell : timestamp -> findCellByClock();
        Step.Divert<I> skip = (record, timestamp) -> {
            lateness.skipped(record, timestamp, watermark, context);
            return true;
        };
        Step late = new Step.When(timestamp -> cell == SessionTrees.NO_CELL, skip);
        Step.Visit<I> add = (record, timestamp) -> cells.add(cell, record, timestamp);
        Step fireAgain = new Step.When(timestamp -> store().isOverdue(), timestamp -> store().fireOverdue());
        Passage<I> rest = new Passage<>(
                context, List.of(read, prepare, findCell, late, add, fireAgain), List.of(), List.of(), this);
        return new KeyedEntry<>(reader, parts.key(), rest, this, false);
    }

    private void findCell(long start) throws Exception {
        cell = store().cellFor(start, Gaps.endOf(start, gapMillis));
    }

    private void findCellByClock() throws Exception {
        findCell(clock.batchTime());
        alarm.ringAfter(store().nextDue());
    }

    private void createStore(int cellBytes) throws Exception {
        store = new SessionStore(parts, cellBytes);
        if (eventTime) {
            store.advanceTo(watermark);
        }
    }

    private SessionStore store() {
        return requireNonNull(store);
    }

    private void onClock(long now) {
        advanceTo(now - 1);
        alarm.ringAfter(store().nextDue());
    }

    private void advanceTo(long time) {
        try {
            if (store != null) {
                store.advanceTo(time);
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }
}
