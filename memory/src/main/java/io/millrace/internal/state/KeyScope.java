package io.millrace.internal.state;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.ahead.Warmer;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.fusion.Detour;
import io.millrace.internal.keys.FrozenKeys;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyBatch;
import io.millrace.internal.keys.KeyTable;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.memory.Views;
import io.millrace.internal.reading.ByRow;
import io.millrace.internal.reading.Queryable;
import io.millrace.internal.reading.RowReader;
import io.millrace.internal.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The current key of an operator, and the table of all keys that have state or timers.
 *
 * <p>The key is looked up on entry, which keeps that code out of the function and so lets the JIT inline the function.
 * Each non-empty state and each timer holds the row; a row that nothing holds is freed when the operator leaves the
 * key.
 */
public final class KeyScope implements Warmer {
    private static final int NO_KEY = -2;

    private final Key key;
    private final KeyTable table;
    private final Column holdCounts;
    private final List<Column> cellsOfStates = new ArrayList<>();
    private final Detour adding = new Detour(unused -> addKey());
    private final Detour holding = new Detour(unused -> hold());
    private int row = NO_KEY;
    private boolean keyLoaded;
    private boolean mayBeUnheld;
    private int rowLimit;
    private int cellBytesPerKey;
    private @Nullable LongConsumer chore;
    private final Detour choreAside = new Detour(unused -> doChoreIfDue());
    private long choreArgument;
    private boolean choreDue;

    /** The function's states, once {@link StateStore#of} has been asked for them. */
    @Nullable
    StateStore functionStates;

    public KeyScope(Key key, MemoryAccount account) {
        this.key = key;
        this.table = KeyTable.create(key.format(), account, new Blobs(account));
        this.holdCounts = new Column(account, Integer.BYTES);
    }

    /** The holder to set before {@link #enter()}. */
    public Key holder() {
        return key;
    }

    /** Makes the key in the holder current. */
    public void enter() {
        row = table.size() == 0 ? RowPool.NONE : table.find(key);
        keyLoaded = true;
    }

    /** Makes the key of a row current. */
    public void enter(int heldRow) {
        row = heldRow;
        keyLoaded = false;
    }

    /** Names the work that can be {@linkplain #putOffChore put off}. There is one such chore. */
    public void setChore(LongConsumer work) {
        chore = work;
    }

    /** Has the chore done for the current key, at the latest when that is left. One that is due is done first. */
    public void putOffChore(long argument) {
        requireKey();
        if (choreDue) {
            choreAside.take(0);
        }
        choreDue = true;
        choreArgument = argument;
    }

    public void doChoreIfDue() {
        if (choreDue) {
            choreDue = false;
            requireNonNull(chore).accept(choreArgument);
        }
    }

    public void leave() {
        doChoreIfDue();
        if (mayBeUnheld) {
            freeIfUnheld();
        }
        row = NO_KEY;
    }

    public Object currentKey() {
        requireKey();
        if (!keyLoaded) {
            table.load(row, key);
            keyLoaded = true;
        }
        return key.get();
    }

    /** The current key's row, or {@link RowPool#NONE}. */
    public int find() {
        requireKey();
        return row;
    }

    /** The current key's row, or a negative number if it has none or there is no such key. */
    int rowIfAny() {
        return row;
    }

    public int findOrAdd() {
        if (find() == RowPool.NONE) {
            adding.take(0);
        }
        return row;
    }

    /** Keeps the current key's row until a matching {@link #release}. */
    public void hold() {
        long count = holdCounts.write(row);
        Native.putInt(count, Native.getInt(count) + 1);
        mayBeUnheld = false;
    }

    /** The same, for a state that is filled far less often than it is changed. */
    void holdAside() {
        holding.take(0);
    }

    public void release() {
        long count = holdCounts.write(row);
        int left = Native.getInt(count) - 1;
        Native.putInt(count, left);
        mayBeUnheld = left == 0;
    }

    /** The number of keys that have state or timers. */
    public int size() {
        return table.size();
    }

    @Override
    public long workingBytes() {
        return size() * (KEY_BYTES + cellBytesPerKey);
    }

    @Override
    public void warm(KeyBatch keys, long timestamp) {
        table.findAll(keys);
        touchState(keys.rows(), keys.count());
    }

    /** Loads the keys and the state of some rows into the CPU's cache. */
    public void warmRows(int[] rows, int count) {
        table.touchRows(rows, count);
        touchState(rows, count);
    }

    /** A new column for a state's cells, with a row for each key. */
    Column newCells(MemoryAccount account, int cellBytes) {
        Column cells = new Column(account, cellBytes);
        cellsOfStates.add(cells);
        cellBytesPerKey += cellBytes;
        return cells;
    }

    /** The keys as they are now. Between records, the rows in use are those that something holds. */
    public FrozenKeys freeze(Snapshot into) {
        return table.freeze(into.codecs(), into);
    }

    /** Lets queries read something that lies in the keys' rows. The current key stays as it is. */
    public Queryable queryable(CodecRegistry codecs, Function<Views, RowReader> readers) {
        return new ByRow(table, codecs, readers);
    }

    /** Runs an action that adds and frees no key with each key current in turn, and comes back to the current one. */
    void forEachHeld(TaskGuard guard, Runnable action) {
        doChoreIfDue();
        int current = row;
        boolean wasLoaded = keyLoaded;
        boolean mayHaveBeenUnheld = mayBeUnheld;
        try {
            for (int each = 0; each < rowLimit; each++) {
                guard.checkRunning();
                if (isHeld(each)) {
                    enter(each);
                    action.run();
                    doChoreIfDue();
                }
            }
        } finally {
            row = current;
            keyLoaded = wasLoaded;
            mayBeUnheld = mayHaveBeenUnheld;
        }
    }

    boolean hasCurrentKey() {
        return row != NO_KEY;
    }

    /** All rows that have ever been in use are below this. */
    int rowLimit() {
        return rowLimit;
    }

    boolean isHeld(int anyRow) {
        return holdCounts.holds(anyRow) && Native.getInt(holdCounts.read(anyRow)) > 0;
    }

    /** The {@linkplain Key#stableHash stable hash} of the key in a row. No key may be current. */
    long stableHash(int heldRow) {
        table.load(heldRow, key);
        return key.stableHash();
    }

    private void addKey() {
        row = table.add(key);
        rowLimit = Math.max(rowLimit, row + 1);
        mayBeUnheld = true;
    }

    private void touchState(int[] rows, int count) {
        holdCounts.touch(rows, count);
        for (int i = 0; i < cellsOfStates.size(); i++) {
            cellsOfStates.get(i).touch(rows, count);
        }
    }

    private void freeIfUnheld() {
        mayBeUnheld = false;
        table.remove(row);
    }

    private void requireKey() {
        if (row == NO_KEY) {
            throw noKey();
        }
    }

    private static IllegalStateException noKey() {
        return new IllegalStateException("There is no current key. Keyed state and timers can be read and written"
                + " only while a keyed record or a timer is being processed: not in open() or close(), and in"
                + " processBroadcastElement() only through applyToKeyedState().");
    }
}
