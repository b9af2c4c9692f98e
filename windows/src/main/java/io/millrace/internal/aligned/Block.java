package io.millrace.internal.aligned;

import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyTable;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.RowPool;

/**
 * The panes of up to 64 consecutive windows. Each key has one row, with its cells for those windows side by side.
 *
 * <p>Keys are never removed, so rows are in order of arrival. The block goes whole with its last window.
 */
final class Block implements AutoCloseable {
    final long number;
    final KeyTable keys;
    private final Column rows;

    /** A bit for each window that has records and is yet to be cleaned up. */
    long live;

    /** A bit for each live window that is yet to fire on time. */
    long unfired;

    Block(long number, KeyTable keys, Column rows) {
        this.number = number;
        this.keys = keys;
        this.rows = rows;
    }

    /** The address of the key's row, which is added if the key is new. */
    long row(Key key) {
        int row = keys.find(key);
        return rows.write(row == RowPool.NONE ? keys.add(key) : row);
    }

    long row(int row) {
        return rows.write(row);
    }

    @Override
    public void close() {
        keys.close();
        rows.close();
    }
}
