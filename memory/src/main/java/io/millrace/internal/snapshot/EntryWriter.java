package io.millrace.internal.snapshot;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.keys.Key;
import java.io.IOException;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/** Writes the entries of one section, in the form that {@link Items} describes. */
public final class EntryWriter {
    private final BlockSink sink;
    private final Encoder encoder;
    private final ExpandableArrayBuffer block = new ExpandableArrayBuffer();
    private int length;
    private long entryCount;

    public EntryWriter(CodecRegistry codecs, BlockSink sink) {
        this.sink = sink;
        this.encoder = new Encoder(codecs);
    }

    /** Begins an entry that has no key. */
    public void entry() throws IOException {
        entryCount++;
        header(Items.START, 0);
    }

    /** Begins an entry of a {@link Spread#BY_KEY} section. {@code key} holds a key of the stream. */
    public void entry(Key key) throws IOException {
        entryCount++;
        int count = key.encodedLength();
        header(Items.START, count);
        key.encodeTo(block, length);
        length += count;
    }

    public void number(long value) throws IOException {
        int count = (Long.SIZE - Long.numberOfLeadingZeros(value ^ (value >> (Long.SIZE - 1)))) / Byte.SIZE + 1;
        header(Items.NUMBER, count);
        block.putLong(length, value, ByteOrder.LITTLE_ENDIAN);
        length += count;
    }

    public void value(@Nullable Object value) throws IOException {
        encoder.reset();
        encoder.writeObject(value);
        encoded(encoder.buffer(), 0, encoder.length());
    }

    /** Writes one or more values that are encoded already, as one item. */
    public void encoded(DirectBuffer bytes, int offset, int count) throws IOException {
        if (count <= 0 || count > Items.MAX_ITEM_BYTES) {
            throw new IllegalArgumentException("An item takes from 1 to " + Items.MAX_ITEM_BYTES + " bytes: " + count);
        }
        header(Items.VALUES, count);
        block.putBytes(length, bytes, offset, count);
        length += count;
    }

    /** Writes what is buffered, and returns the number of entries. */
    public long finish() throws IOException {
        if (length > 0) {
            flush();
        }
        return entryCount;
    }

    private void header(int kind, int count) throws IOException {
        if (length > Items.BLOCK_BYTES) {
            flush();
        }
        int rest = count << Items.KIND_BITS | kind;
        for (; rest >= 0x80; rest >>>= 7) {
            block.putByte(length++, (byte) (rest | 0x80));
        }
        block.putByte(length++, (byte) rest);
    }

    private void flush() throws IOException {
        sink.write(block.byteArray(), length);
        length = 0;
    }
}
