package io.millrace.internal.aligned;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.contents.Combinable;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.grid.Grid;
import io.millrace.internal.grid.Span;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyReader;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.state.StateResources;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Adds up records by key and slice before they cross a ring to their order-independent windows.
 *
 * <p>A window's watermark never passes that of an input which is not idle. So a record that is on time here can wait
 * until just before the watermark that fires its first window, and the window gives what it would have given anyway.
 * Any other record goes on as it is. Nothing waits across a barrier, so there is no state to save.
 *
 * @param <I> the type of the records
 */
public final class Combiner<I> implements Signals {
    /** The longest that a record waits, and so is hidden from queries. */
    private static final long HOLD_MILLIS = 100;

    /** After a round that has not halved the traffic, this many times its records go past. */
    private static final int REST_FACTOR = 64;

    private static final int CONTENTS = Long.BYTES;

    private final OperatorContext context;
    private final Output<I> router;
    private final Function<Key, Output<Object>> ownerOfKey;
    private final Keying<I> keying;
    private final Key key;
    private final Grid grid;
    private final Span span;
    private final CellFinder finder;
    private final RecentCells recent;
    private final MemoryAccount account;
    private final long maxBytes;
    private final Combinable<I, ?> contents;
    private final ProcessingClock.Alarm alarm;
    private long watermark = Long.MIN_VALUE;
    private long recordsToPass;

    /** Each cell is a number of records, followed by their contents. */
    private @Nullable BlockStore slices;

    /**
     * @param router sends records to their keys' owners, and signals to all
     * @param maxBytes how much it may hold, give or take a page
     */
    public Combiner(
            WindowSpec<I, ?, ?> spec,
            Grid grid,
            StateResources resources,
            long maxBytes,
            Output<I> router,
            Function<Key, Output<Object>> ownerOfKey) {
        this.context = resources.operator();
        this.router = router;
        this.ownerOfKey = ownerOfKey;
        this.keying = spec.keying();
        this.key = Key.ofStream(spec.keying().format(), resources.codecs());
        this.grid = grid;
        this.span = new Span(grid);
        this.account = resources.account("the partial windows");
        this.maxBytes = maxBytes;
        this.finder = new CellFinder(span);
        this.recent = new RecentCells(account, maxBytes / 4);
        this.contents = (Combinable<I, ?>) spec.evaluation().contents().create(resources, account, false);
        this.alarm = context.clock().alarm(now -> flush());
    }

    /** The way of a record. What the steps capture as locals is constant in the fused method. */
    public Passage<I> passage() {
        KeyReader<I> reader = keying.reader(context);
        Key holder = key;
        Combinable<I, ?> cells = contents;
        CellFinder found = finder;
        Output<I> onward = Fuser.fuse(router);
        Step.Divert<I> pass = (record, timestamp) -> {
            onward.record(record, timestamp);
            return true;
        };
        Step.Tick countPassed = timestamp -> recordsToPass--;
        Step.Visit<I> create = (record, timestamp) ->
                slices = new BlockStore(holder.format(), account, CONTENTS + cells.cellBytes(record), 1);
        Step aim = Step.seldom(timestamp -> !span.contains(timestamp), this::locate);
        List<Step> steps = new ArrayList<>();
        steps.add(Step.seldom(timestamp -> account.ownBytes() > maxBytes, timestamp -> flush()));
        steps.add(new Step.When(timestamp -> recordsToPass > 0, List.of(countPassed, pass)));
        steps.add((Step.Visit<I>) (record, timestamp) -> reader.read(record, holder));
        steps.add(new Step.When(timestamp -> slices == null, create));
        steps.addAll(found.steps(recent, holder, timestamp -> timestamp, aim, pass));
        steps.add((Step.Tick) timestamp -> Native.putLong(found.cell, Native.getLong(found.cell) + 1));
        steps.add((Step.Visit<I>) (record, timestamp) -> cells.add(found.cell + CONTENTS, record, timestamp));
        return new Passage<>(context, steps, List.of(), List.of(), this);
    }

    /** Sends on all that waits. */
    public void flush() {
        sendDue(Long.MAX_VALUE);
    }

    @Override
    public void watermark(long newWatermark) {
        watermark = newWatermark;
        sendDue(newWatermark);
        router.watermark(newWatermark);
    }

    /** The windows may now get ahead of this input, so that waiting could make a record late. */
    @Override
    public void idle(boolean idle) {
        flush();
        recordsToPass = Long.MAX_VALUE;
        router.idle(idle);
    }

    @Override
    public void end() {
        flush();
        alarm.cancel();
        router.end();
    }

    /** Finds the block for a record's time. The span stays there only if later records can go straight to it. */
    private void locate(long timestamp) {
        finder.block = null;
        if (isOnTime(timestamp)) {
            finder.block = requireNonNull(slices).openUnfired(span.slice(), span.slice());
            alarm.ringAfter(context.clock().batchTime() + HOLD_MILLIS);
            return;
        }
        span.forget();
    }

    private boolean isOnTime(long timestamp) {
        try {
            span.locate(timestamp);
        } catch (RuntimeException forTheWindowsToReport) {
            return false;
        }
        return span.first() <= span.last() && grid.maxTimestamp(span.first()) > watermark;
    }

    private void sendDue(long time) {
        long records = 0;
        long partials = 0;
        try {
            recent.advanceTo(time);
            while (slices != null && slices.nextToFire() != BlockStore.NONE) {
                long slice = slices.nextToFire();
                if (grid.maxTimestamp(grid.firstWindowOf(slice)) > time) {
                    break;
                }
                span.forget();
                Block block = slices.blockOf(slice);
                partials += block.keys.size();
                records += send(block, grid.sliceStart(slice));
                slices.drop(slice);
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
        if (records < 2 * partials) {
            recordsToPass = Math.max(recordsToPass, REST_FACTOR * records);
        }
    }

    /** Returns the number of records that the block stood for. */
    private long send(Block block, long timestamp) {
        long total = 0;
        for (int row = 0; row < block.keys.size(); row++) {
            long start = block.row(row);
            long records = Native.getLong(start);
            total += records;
            if (!contents.isEmpty(start + CONTENTS)) {
                block.keys.load(row, key);
                Partial partial = new Partial(key.get(), contents.export(start + CONTENTS), records);
                contents.clear(start + CONTENTS);
                ownerOfKey.apply(key).record(partial, timestamp);
            }
        }
        return total;
    }
}
