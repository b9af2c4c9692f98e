package io.millrace.internal.spill;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Encoder;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Puts one {@link Entry} together: {@link #begin}, optionally the group, rank and tie, and then the payload. */
public final class EntryBuilder {
    private final Encoder group;
    private final Encoder rest;
    private long groupWord;
    private long rank;
    private int tieBytes;

    public EntryBuilder(CodecRegistry codecs) {
        group = Encoder.forKeys(codecs);
        rest = new Encoder(codecs);
    }

    public void begin() {
        group.reset();
        rest.reset();
        groupWord = 0;
        rank = 0;
        tieBytes = 0;
    }

    public void groupBy(long key) {
        groupWord = key;
    }

    /** Whole numbers come in their own order, and other keys in the order of their canonical encodings. */
    public void groupBy(@Nullable Object key) {
        if (key instanceof Long number) {
            groupWord = number;
            return;
        }
        group.writeObject(key);
        groupWord = key instanceof Integer number ? number : firstBytesOfGroup() ^ Long.MIN_VALUE;
    }

    public void rank(long value) {
        rank = value;
    }

    public Encoder tie() {
        return rest;
    }

    /** Ends the tie. It is called once for each entry. */
    public Encoder payload() {
        tieBytes = rest.length();
        return rest;
    }

    int length() {
        return Entry.GROUP + group.length() + rest.length();
    }

    void writeTo(UnsafeBuffer target, int offset) {
        target.putInt(offset, length());
        target.putLong(offset + Entry.GROUP_WORD, groupWord);
        target.putLong(offset + Entry.RANK, rank);
        target.putInt(offset + Entry.GROUP_BYTES, group.length());
        target.putInt(offset + Entry.TIE_BYTES, tieBytes);
        target.putBytes(offset + Entry.GROUP, group.buffer(), 0, group.length());
        target.putBytes(offset + Entry.GROUP + group.length(), rest.buffer(), 0, rest.length());
    }

    private long firstBytesOfGroup() {
        long word = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            word = word << Byte.SIZE | (i < group.length() ? group.buffer().getByte(i) & 0xFF : 0);
        }
        return word;
    }
}
