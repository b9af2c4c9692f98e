package io.millrace.internal.keys;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.HashIndex;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.PagedStore;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.memory.Views;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Numbers keys densely, so that whatever belongs to a key can lie in that row of any {@link Column}.
 *
 * <p>A table from which nothing has been removed numbers its keys from 0 in order of arrival.
 */
public abstract sealed class KeyTable implements AutoCloseable permits NumberKeyTable, EncodedKeyTable {
    private static final int LARGE = 1 << 16;

    final Column keys;
    final RowPool rows;
    HashIndex index;
    private final KeyFormat format;
    private boolean hintsHold;

    KeyTable(KeyFormat format, MemoryAccount account, int keyBytes) {
        this.format = format;
        index = new HashIndex(account);
        keys = new Column(account, keyBytes);
        rows = new RowPool(keys);
    }

    /** A table that keeps the bytes of long keys in {@code spill}, which it may share with others. */
    public static KeyTable create(KeyFormat format, MemoryAccount account, Blobs spill) {
        return format == KeyFormat.ENCODED ? new EncodedKeyTable(account, spill) : new NumberKeyTable(format, account);
    }

    /** Lets a new table prepare for keys like those of another, which may be closed. It changes only speed. */
    public void expectKeysOf(KeyTable earlier) {}

    /** The key's row, or {@link RowPool#NONE}. */
    public final int find(Key key) {
        return key.hintedRow >= 0 && key.hintedTable == this && hintsHold ? key.hintedRow : search(key);
    }

    /** Looks up a batch's keys together. Until a key is removed, {@link #find} need not search for them again. */
    public final void findAll(KeyBatch batch) {
        searchAll(batch);
        batch.holder.hintedTable = this;
        hintsHold = true;
    }

    /** Loads some rows' keys into the CPU's cache. */
    public final void touchRows(int[] someRows, int count) {
        keys.touch(someRows, count);
    }

    /** Adds a key that is not in the table, and returns its row. */
    public abstract int add(Key key);

    /** Removes the key in this row. The row may then be given to another key. */
    public final void remove(int row) {
        hintsHold = false;
        unindex(row);
        rows.giveBack(row);
    }

    /** Puts the key in this row into the holder. */
    public abstract void load(int row, Key into);

    /** Loads the slots of some keys' hashes into the CPU's cache. It changes nothing. */
    public final void touch(int[] hashes, int count) {
        index.touch(hashes, count);
    }

    abstract int search(Key key);

    /** Gives each of the batch's keys its row, or else {@link RowPool#NONE}, which proves nothing. */
    abstract void searchAll(KeyBatch batch);

    abstract void unindex(int row);

    final int takeRow(Key key) {
        int row = rows.take();
        if (row == LARGE) {
            key.largeTable = this;
        }
        return row;
    }

    public final KeyFormat format() {
        return format;
    }

    public final int size() {
        return rows.size();
    }

    /** The keys of one of many tables that share their spill, which the caller has frozen once for all. */
    public final FrozenKeys freeze(CodecRegistry codecs, Consumer<PagedStore> keep, @Nullable Blobs frozenSpill) {
        Column frozen = keys.freeze();
        keep.accept(frozen);
        return new FrozenKeys(format, codecs, frozen, rows.limit(), frozenSpill);
    }

    /** The keys as {@code views} show them. */
    public final FrozenKeys freeze(CodecRegistry codecs, Views views) {
        Blobs spill = spillInUse();
        return new FrozenKeys(format, codecs, views.of(keys), rows.limit(), spill == null ? null : views.of(spill));
    }

    /** Where the long keys lie, if there are any. */
    @Nullable
    Blobs spillInUse() {
        return null;
    }

    @Override
    public void close() {
        index.close();
        keys.close();
    }
}
