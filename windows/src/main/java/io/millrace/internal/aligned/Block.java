package io.millrace.internal.aligned;

import io.millrace.internal.keys.BorrowedRows;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyBatch;
import io.millrace.internal.keys.KeyTable;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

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

    /** For each key, a bit for each unfired window that had fired for this key in another subtask, before a restore. */
    private @Nullable Column firedAhead;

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

    int rowBytes() {
        return rows.rowBytes();
    }

    void takeBack(BorrowedRows lent) {
        lent.giveBack(rows);
    }

    /** Loads the bytes {@code from} up to {@code to} of some keys' rows into the CPU's cache. */
    void warm(KeyBatch batch, int from, int to) {
        keys.findAll(batch);
        rows.touch(batch.rows(), batch.count(), from, to);
    }

    /** A key's bits in a column of {@link #firedAhead}, live or frozen. */
    static long firedAhead(@Nullable Column bits, int row) {
        return bits != null && bits.holds(row) ? Native.getLong(bits.read(row)) : 0;
    }

    long firedAhead(int row) {
        return firedAhead(firedAhead, row);
    }

    void setFiredAhead(int row, long windows, MemoryAccount account) {
        if (firedAhead == null) {
            firedAhead = new Column(account, Long.BYTES);
        }
        Native.putLong(firedAhead.write(row), windows);
    }

    /** The cells of the live windows, each as a piece of its own window. */
    PieceTable pieces(long firstWindow, int cellBytes, Views views) {
        Column seen = views.of(rows);
        long windows = live;
        return new PieceTable(keys, (row, visitor) -> {
            for (long rest = windows; rest != 0; rest &= rest - 1) {
                int index = Long.numberOfTrailingZeros(rest);
                visitor.visit(firstWindow + index, firstWindow + index, seen.read(row) + (long) index * cellBytes);
            }
        });
    }

    FrozenBlocks.Frozen freeze(long firstWindow, Snapshot into, Blobs frozenSpill) {
        return new FrozenBlocks.Frozen(
                firstWindow,
                keys.freeze(into.codecs(), into::keep, frozenSpill),
                into.keep(rows.freeze()),
                live,
                unfired,
                firedAhead == null ? null : into.keep(firedAhead.freeze()));
    }

    @Override
    public void close() {
        keys.close();
        rows.close();
        if (firedAhead != null) {
            firedAhead.close();
        }
    }
}
