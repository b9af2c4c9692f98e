package io.millrace.internal.state;

import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyTable;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;

/**
 * The current key of an operator, and the table of all keys that have state or timers.
 *
 * <p>The key is looked up at most once per record, and only if something needs its row. Each non-empty state and each
 * timer holds the row; a row that nothing holds is freed when the operator leaves the key.
 */
public final class KeyScope {
    private static final int NOT_LOOKED_UP = -2;
    private static final int NO_KEY = -3;

    private final Key key;
    private final KeyTable table;
    private final Column holdCounts;
    private int row = NO_KEY;
    private boolean keyLoaded;
    private boolean mayBeUnheld;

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
        row = NOT_LOOKED_UP;
        keyLoaded = true;
    }

    /** Makes the key of a row current. */
    public void enter(int heldRow) {
        row = heldRow;
        keyLoaded = false;
    }

    public void leave() {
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
        if (row < RowPool.NONE) {
            requireKey();
            row = table.find(key);
        }
        return row;
    }

    public int findOrAdd() {
        if (find() == RowPool.NONE) {
            row = table.add(key);
            mayBeUnheld = true;
        }
        return row;
    }

    /** Keeps the current key's row until a matching {@link #release}. */
    public void hold() {
        long count = holdCounts.write(row);
        Native.putInt(count, Native.getInt(count) + 1);
        mayBeUnheld = false;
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

    private void freeIfUnheld() {
        mayBeUnheld = false;
        table.remove(row);
    }

    private void requireKey() {
        if (row == NO_KEY) {
            throw new IllegalStateException("There is no current key. Keyed state and timers can be read and written"
                    + " only while a record or a timer is being processed, and not in open() or close().");
        }
    }
}
