package io.millrace.internal.intervaljoin;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.keys.FrozenKeys;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.snapshot.Spread;
import io.millrace.internal.snapshot.StoredTypes;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.state.ValueLayout;
import io.millrace.types.TypeInformation;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of one input that wait for partners: a tree for each key, whose nodes are also the rows of the records.
 *
 * <pre>
 * a key's roots: | link to the left input's tree: 4 | link to the right input's tree: 4 |
 * </pre>
 *
 * <p>The two buffers of a join share the column of roots, and hold a key once for as long as either tree has a node.
 *
 * <p>Each tree has a reminder for the timestamp of its first node, and its other nodes need none. A reminder only says
 * where to look, so one that has been overtaken, or whose row has gone to another key, does no harm. It may come a
 * little late: until then the expired records are hidden, so results do not depend on when they are freed.
 */
final class JoinBuffer {
    static final int ROOTS_BYTES = 2 * TimeTrees.LINK_BYTES;

    /** A record may stay in memory for this fraction of its lifetime after it has expired. */
    private static final int LINGER_DIVISOR = 32;

    final boolean left;
    final ValueLayout layout;
    final TimeTrees trees;

    private final JoinBounds bounds;
    private final KeyScope scope;
    private final Column roots;
    private final int rootOffset;
    private final MemoryAccount account;
    private final TaskGuard guard;
    private final Reminders reminders;
    private final int[] dueKeys = new int[Reminders.BATCH_KEYS];
    private long hiddenThrough = Long.MIN_VALUE;

    /** Created with the first record, from which the width of a cell is learnt. */
    private @Nullable Column records;

    /** Takes what is loaded only to bring it into the cache, so that the JIT keeps the loads. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    JoinBuffer(boolean left, JoinBounds bounds, KeyScope scope, Column roots, StateResources resources) {
        this.left = left;
        this.bounds = bounds;
        this.scope = scope;
        this.roots = roots;
        rootOffset = left ? 0 : TimeTrees.LINK_BYTES;
        account = resources.account(left ? "the left buffer" : "the right buffer");
        guard = resources.operator().guard();
        layout = ValueLayout.create(resources.codecs(), account);
        trees = new TimeTrees(account);
        reminders = new Reminders(account, bounds.lifetimeMillis(left) / LINGER_DIVISOR);
    }

    /** Adds a node to the current key's tree. The caller writes the record to its {@linkplain #newCell cell}. */
    int add(long timestamp, JoinBuffer partners) {
        int key = scope.findOrAdd();
        long keyRoots = holdRoots(key);
        partners.prefetch(keyRoots);
        return insert(key, keyRoots, timestamp);
    }

    boolean isPrepared() {
        return records != null;
    }

    /** Learns the width of a cell from the first record. */
    void prepareFor(@Nullable Object record) {
        records = new Column(account, layout.cellBytes(record));
    }

    long newCell(int node) {
        return requireNonNull(records).write(node);
    }

    long cell(int node) {
        return requireNonNull(records).read(node);
    }

    /** Begins a walk of {@link #trees} over the partners of the record that the other buffer has just added. */
    void seekPartnersOf(long timestamp) {
        trees.seek(
                roots.read(scope.find()) + rootOffset,
                Math.max(hiddenThrough, bounds.partnersAfter(!left, timestamp)),
                bounds.partnersThrough(!left, timestamp));
    }

    void expire(long watermark) {
        long expiredThrough = bounds.expiredThrough(left, watermark);
        // Without a lifetime nothing lingers, and a record that comes with the watermark's own time must be seen.
        hiddenThrough = bounds.lifetimeMillis(left) > 0 ? expiredThrough : Long.MIN_VALUE;
        long through = watermark == Long.MAX_VALUE ? Long.MAX_VALUE : expiredThrough;
        for (int count = reminders.poll(through, dueKeys); count > 0; count = reminders.poll(through, dueKeys)) {
            for (int i = 0; i < count; i++) {
                prefetch(roots.read(dueKeys[i]));
            }
            for (int i = 0; i < count; i++) {
                trim(dueKeys[i], through);
            }
        }
    }

    /** Saves the records that have not expired. The other buffer shares the frozen keys and roots. */
    void freeze(FrozenKeys keys, Column frozenRoots, Snapshot into) {
        if (records != null) {
            into.add(
                    section(),
                    new FrozenBuffer(
                            keys,
                            frozenRoots,
                            rootOffset,
                            trees.freeze(into),
                            into.keep(records.freeze()),
                            layout.freeze(into),
                            hiddenThrough));
        }
    }

    /** {@code declared} is what the function takes from this input. */
    void restore(Restoration from, TypeInformation<?> declared, StoredTypes types) throws IOException {
        EntryReader in = from.read(section());
        while (in.next(scope.holder())) {
            scope.enter();
            restoreKey(in, types);
            scope.leave();
        }
        String misfit = types.misfit(List.of(declared));
        if (misfit != null) {
            throw in.refusal("its records were of the type " + misfit + " and are now of the type " + declared
                    + ". Change it back. To start this operator afresh, give it a new uid and allow"
                    + " non-restored state");
        }
    }

    private void restoreKey(EntryReader in, StoredTypes types) throws IOException {
        int key = scope.findOrAdd();
        if (TimeTrees.target(roots.write(key) + rootOffset) != RowPool.NONE) {
            throw in.refusal("it holds a key twice");
        }
        long previous = Long.MIN_VALUE;
        do {
            long timestamp = in.number();
            if (Output.isMissing(timestamp) || timestamp < previous) {
                throw in.refusal("a record's timestamp is missing or out of order");
            }
            previous = timestamp;
            int cellBytes = layout.take(in, types);
            if (records == null) {
                records = new Column(account, cellBytes);
            }
            layout.place(records.write(insert(key, holdRoots(key), timestamp)));
        } while (in.hasItem());
    }

    private Section section() {
        return bounds.describe(Section.of(left ? "left buffer" : "right buffer", Spread.BY_KEY));
    }

    /** The current key's roots, of which the caller is about to fill one. */
    private long holdRoots(int key) {
        long keyRoots = roots.write(key);
        if (Native.getLong(keyRoots) == 0) {
            scope.hold();
        }
        return keyRoots;
    }

    private int insert(int key, long keyRoots, long timestamp) {
        int node = trees.create(timestamp);
        if (trees.insert(keyRoots + rootOffset, node)) {
            reminders.add(key, timestamp);
        }
        return node;
    }

    private void trim(int key, long through) {
        long keyRoots = roots.write(key);
        long link = trees.linkToFirst(keyRoots + rootOffset);
        int node = TimeTrees.target(link);
        if (node == RowPool.NONE || trees.timestamp(node) > through) {
            return;
        }
        do {
            guard.checkRunning();
            layout.clear(requireNonNull(records).write(node));
            trees.removeFirst(link);
            link = trees.linkToFirst(keyRoots + rootOffset);
            node = TimeTrees.target(link);
        } while (node != RowPool.NONE && trees.timestamp(node) <= through);
        if (node != RowPool.NONE) {
            reminders.add(key, trees.timestamp(node));
        } else if (Native.getLong(keyRoots) == 0) {
            scope.enter(key);
            scope.release();
            scope.leave();
        }
    }

    /** Starts to load a tree's top node and its record. Nothing waits for them, so that the misses overlap others. */
    private void prefetch(long keyRoots) {
        int top = TimeTrees.target(keyRoots + rootOffset);
        if (top != RowPool.NONE) {
            prefetched = trees.timestamp(top) + Native.getByte(cell(top));
        }
    }
}
