package io.millrace.internal.keys;

import io.millrace.internal.memory.RowPool;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;

/** The keys of some records, which come from one holder and go back into it. */
public abstract sealed class KeyBatch {
    final Key holder;
    final long[] words0;
    final int[] hashes;

    /** Where the last {@link KeyTable#findAll} found each key, or {@link RowPool#NONE}. */
    final int[] rows;

    int count;

    private KeyBatch(Key holder, int capacity) {
        this.holder = holder;
        this.words0 = new long[capacity];
        this.hashes = new int[capacity];
        this.rows = new int[capacity];
    }

    public static KeyBatch of(Key holder, int capacity) {
        return holder.format() == KeyFormat.ENCODED ? new Encoded(holder, capacity) : new Numbers(holder, capacity);
    }

    /** Begins a batch whose slots below {@code keys} the caller fills, in order. */
    public void begin(int keys) {
        count = keys;
        holder.hintedTable = null;
    }

    public final int count() {
        return count;
    }

    /** The rows that the last {@link KeyTable#findAll} found, by slot. Other keys have {@link RowPool#NONE}. */
    public final int[] rows() {
        return rows;
    }

    /** Takes the holder's key. */
    public abstract void put(int slot);

    /** Gives the holder a key, and with it the row where it was found. */
    public abstract void load(int slot);

    /** Keys that are one word each. */
    static final class Numbers extends KeyBatch {
        Numbers(Key holder, int capacity) {
            super(holder, capacity);
        }

        @Override
        public void put(int slot) {
            words0[slot] = holder.word0;
        }

        @Override
        public void load(int slot) {
            holder.word0 = words0[slot];
            holder.hintedRow = rows[slot];
        }
    }

    /** Keys of three words. A spilled key's second word is where its bytes start. */
    static final class Encoded extends KeyBatch {
        final long[] words1;
        final long[] words2;
        private final MutableDirectBuffer spilled = new ExpandableArrayBuffer();
        private int spilledBytes;

        Encoded(Key holder, int capacity) {
            super(holder, capacity);
            words1 = new long[capacity];
            words2 = new long[capacity];
        }

        @Override
        public void begin(int keys) {
            super.begin(keys);
            spilledBytes = 0;
        }

        @Override
        public void put(int slot) {
            holder.fillWords();
            words0[slot] = holder.word0;
            words1[slot] = Key.isSpilled(holder.word2) ? spill() : holder.word1;
            words2[slot] = holder.word2;
            hashes[slot] = holder.hash;
        }

        @Override
        public void load(int slot) {
            holder.unread = null;
            holder.word0 = words0[slot];
            holder.word1 = words1[slot];
            holder.word2 = words2[slot];
            holder.hash = hashes[slot];
            holder.hintedRow = rows[slot];
            if (Key.isSpilled(holder.word2)) {
                holder.word1 = 0;
                holder.copySpilled(spilled, (int) words1[slot], holder.length());
            }
        }

        private int spill() {
            int start = spilledBytes;
            spilled.putBytes(start, holder.spilledBytes(), 0, holder.length());
            spilledBytes += holder.length();
            return start;
        }
    }
}
