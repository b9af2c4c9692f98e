package io.millrace.internal.keys;

import io.millrace.internal.memory.Hashes;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;

/** A table of keys that are one word each. */
final class NumberKeyTable extends KeyTable {
    NumberKeyTable(MemoryAccount account) {
        super(account, Long.BYTES);
    }

    @Override
    public int find(Key key) {
        int row = index.first(key.hash);
        while (row != RowPool.NONE && keyAt(row) != key.word0) {
            row = index.next(key.hash, row);
        }
        return row;
    }

    @Override
    public int add(Key key) {
        int row = rows.take();
        Native.putLong(keys.write(row), key.word0);
        index.add(key.hash, row);
        return row;
    }

    @Override
    public void remove(int row) {
        index.remove(Hashes.of(keyAt(row)), row);
        rows.giveBack(row);
    }

    @Override
    public void load(int row, Key into) {
        into.setNumber(keyAt(row));
    }

    private long keyAt(int row) {
        return Native.getLong(keys.read(row));
    }
}
