package io.millrace.internal.keys;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A table whose rows are the three words of a {@link Key}. In a spilled key's row, the second is its blob's handle. */
final class EncodedKeyTable extends KeyTable {
    private static final int WORD1 = Long.BYTES;
    private static final int WORD2 = 2 * Long.BYTES;

    private final Blobs spill;
    private int spilledCount;
    private @Nullable KnownTexts stampedBy;
    private int stamp;

    EncodedKeyTable(MemoryAccount account, Blobs spill) {
        super(KeyFormat.ENCODED, account, Key.WORDS_BYTES);
        this.spill = spill;
    }

    @Override
    int search(Key key) {
        String text = key.unread;
        if (text == null) {
            return searchWords(key);
        }
        int row = key.known == stampedBy ? requireNonNull(stampedBy).rowOf(text, stamp) : RowPool.NONE;
        return row != RowPool.NONE ? row : searchText(key, text);
    }

    private int searchText(Key key, String text) {
        key.fillWords();
        int row = searchWords(key);
        KnownTexts known = key.known;
        if (row != RowPool.NONE && known != null) {
            if (known != stampedBy) {
                stampedBy = known;
                stamp = known.newStamp();
            }
            known.note(text, stamp, row, size());
        }
        return row;
    }

    private int searchWords(Key key) {
        int row = index.first(key.hash);
        while (row != RowPool.NONE && !matches(keys.read(row), key)) {
            row = index.next(key.hash, row);
        }
        return row;
    }

    /** A spilled key's row is brought into the cache, and left for a search to compare. */
    @Override
    void searchAll(KeyBatch batch) {
        index.firstOfEach(batch.hashes, batch.rows, batch.count);
        KeyBatch.Encoded words = (KeyBatch.Encoded) batch;
        int[] found = batch.rows;
        for (int slot = 0; slot < batch.count; slot++) {
            if (found[slot] != RowPool.NONE) {
                long at = keys.read(found[slot]);
                long third = Native.getLong(at + WORD2);
                long difference = (Native.getLong(at) ^ words.words0[slot])
                        | (Native.getLong(at + WORD1) ^ words.words1[slot])
                        | (third ^ words.words2[slot]);
                if (difference != 0 || Key.isSpilled(third)) {
                    found[slot] = RowPool.NONE;
                }
            }
        }
    }

    @Override
    public int add(Key key) {
        key.fillWords();
        int row = takeRow(key);
        long at = keys.write(row);
        long second = key.word1;
        if (Key.isSpilled(key.word2)) {
            second = spill.store(Blobs.NONE, key.spilledBytes(), key.length());
            spilledCount++;
        }
        Native.putLong(at, key.word0);
        Native.putLong(at + WORD1, second);
        Native.putLong(at + WORD2, key.word2);
        index.add(key.hash, row);
        return row;
    }

    @Override
    void unindex(int row) {
        stampedBy = null;
        long at = keys.read(row);
        long third = Native.getLong(at + WORD2);
        long second = Key.isSpilled(third) ? 0 : Native.getLong(at + WORD1);
        index.remove(Key.hashOf(Native.getLong(at), second, third), row);
        freeSpilled(row);
    }

    @Override
    public void load(int row, Key into) {
        load(keys.read(row), spill, into);
    }

    @Override
    @Nullable
    Blobs spillInUse() {
        return spilledCount > 0 ? spill : null;
    }

    /** Puts the key at an address into the holder. */
    static void load(long at, @Nullable Blobs spill, Key into) {
        long second = Native.getLong(at + WORD1);
        long third = Native.getLong(at + WORD2);
        if (Key.isSpilled(third)) {
            into.copySpilled(requireNonNull(spill).read(second), Blobs.offset(second), Blobs.length(second));
            second = 0;
        }
        into.setWords(Native.getLong(at), second, third);
    }

    @Override
    public void close() {
        for (int row = 0; spilledCount > 0; row++) {
            freeSpilled(row);
        }
        super.close();
    }

    private boolean matches(long at, Key key) {
        if (Native.getLong(at) != key.word0 || Native.getLong(at + WORD2) != key.word2) {
            return false;
        }
        long second = Native.getLong(at + WORD1);
        return Key.isSpilled(key.word2) ? matchesSpilled(second, key) : second == key.word1;
    }

    private boolean matchesSpilled(long handle, Key key) {
        DirectBuffer stored = spill.read(handle);
        int start = Blobs.offset(handle);
        int length = key.length();
        for (int at = 0; at < length; at += Long.BYTES) {
            if (Key.wordAt(stored, start + at, start + length) != Key.wordAt(key.spilledBytes(), at, length)) {
                return false;
            }
        }
        return true;
    }

    private void freeSpilled(int row) {
        if (Key.isSpilled(Native.getLong(keys.read(row) + WORD2))) {
            long at = keys.write(row);
            spill.free(Native.getLong(at + WORD1));
            Native.putLong(at + WORD2, 0);
            spilledCount--;
        }
    }
}
