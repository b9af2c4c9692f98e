package io.millrace.internal.state;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.fusion.Detour;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import java.io.IOException;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * How a list lies in a cell and a chain of blobs. A cell of zeros is an empty list.
 *
 * <pre>
 * cell:  | first chunk: 8 | last chunk: 8 |
 * chunk: | next chunk: 8 | bytes used, with this header: 4 | encoded elements ... |
 * </pre>
 *
 * <p>Appending touches the last chunk alone. Chunks double in size up to a limit, and no element spans two.
 */
public final class ListLayout {
    public static final int CELL_BYTES = 2 * Long.BYTES;

    private static final int FIRST = 0;
    private static final int LAST = FIRST + Long.BYTES;
    private static final int NEXT = 0;
    private static final int USED = NEXT + Long.BYTES;
    static final int HEADER_BYTES = USED + Integer.BYTES;
    private static final int MAX_CHUNK_BYTES = 4096;

    private final Blobs chunks;
    private final Encoder encoder;
    private final Decoder decoder;
    private final Detour appending = new Detour(this::appendPassed);
    private final Detour decoding = new Detour(unused -> decode());

    /** The element on its way to or from a detour. Codecs are too much code to inline into a function. */
    private @Nullable Object passed;

    public ListLayout(CodecRegistry codecs, MemoryAccount account) {
        chunks = new Blobs(account);
        encoder = new Encoder(codecs);
        decoder = new Decoder(codecs);
    }

    public static boolean isEmpty(long cell) {
        return firstChunk(cell) == Blobs.NONE;
    }

    /** What a {@link Cursor} needs to read the list. Unlike the cell's address, it stays valid until the list goes. */
    public static long firstChunk(long cell) {
        return Native.getLong(cell + FIRST);
    }

    public void append(long cell, @Nullable Object element) {
        passed = element;
        appending.take(cell);
    }

    /** What it takes to save or read the lists as they are now. Their owner freezes the cells. */
    public FrozenLists freeze(Views into) {
        return new FrozenLists(into.of(chunks));
    }

    /** Appends the elements of a list that {@link FrozenLists} wrote, without decoding them. */
    public void restore(long cell, EntryReader in) throws IOException {
        for (int runs = in.number(0, Integer.MAX_VALUE); runs > 0; runs--) {
            DirectBuffer run = in.encoded();
            appendRun(cell, run, run.capacity());
        }
    }

    /** Appends whole elements that are encoded already, from the start of a buffer. */
    void appendRun(long cell, DirectBuffer run, int length) {
        long chunk = Native.getLong(cell + LAST);
        if (chunk == Blobs.NONE || usedBytes(chunk) + length > Blobs.length(chunk)) {
            chunk = addChunk(cell, chunk, length);
        }
        int used = usedBytes(chunk);
        MutableDirectBuffer buffer = chunks.write(chunk);
        buffer.putBytes(Blobs.offset(chunk) + used, run, 0, length);
        buffer.putInt(Blobs.offset(chunk) + USED, used + length);
    }

    /** Moves the elements of the list {@code from} to the end of {@code into}, by linking their chunks. */
    public void moveAll(long into, long from) {
        if (isEmpty(from)) {
            return;
        }
        long last = Native.getLong(into + LAST);
        if (last == Blobs.NONE) {
            Native.putLong(into + FIRST, firstChunk(from));
        } else {
            chunks.write(last).putLong(Blobs.offset(last) + NEXT, firstChunk(from));
        }
        Native.putLong(into + LAST, Native.getLong(from + LAST));
        Native.putLong(from + FIRST, Blobs.NONE);
        Native.putLong(from + LAST, Blobs.NONE);
    }

    /** Appends all elements, or none if one of them cannot be encoded. */
    void appendAll(long cell, List<?> elements) {
        long last = Native.getLong(cell + LAST);
        int used = last == Blobs.NONE ? 0 : usedBytes(last);
        try {
            for (Object element : elements) {
                append(cell, element);
            }
        } catch (RuntimeException e) {
            cutBack(cell, last, used);
            throw e;
        }
    }

    /** Replaces all elements, or none if one of the new ones cannot be encoded. */
    void replace(long cell, List<?> elements) {
        long first = firstChunk(cell);
        long last = Native.getLong(cell + LAST);
        setChunks(cell, Blobs.NONE, Blobs.NONE);
        try {
            appendAll(cell, elements);
        } catch (RuntimeException e) {
            setChunks(cell, first, last);
            throw e;
        }
        freeFrom(first);
    }

    public void clear(long cell) {
        freeFrom(firstChunk(cell));
        setChunks(cell, Blobs.NONE, Blobs.NONE);
    }

    public Cursor cursor(long firstChunk) {
        return new Cursor(firstChunk);
    }

    private void decode() {
        passed = decoder.readObject();
    }

    private @Nullable Object takePassed() {
        Object element = passed;
        passed = null;
        return element;
    }

    private void appendPassed(long cell) {
        encoder.reset();
        encoder.writeObject(takePassed());
        appendRun(cell, encoder.buffer(), encoder.length());
    }

    private static void setChunks(long cell, long first, long last) {
        Native.putLong(cell + FIRST, first);
        Native.putLong(cell + LAST, last);
    }

    /** Ends the list where it ended when {@code last} was its last chunk and had {@code used} bytes in use. */
    private void cutBack(long cell, long last, int used) {
        if (last == Blobs.NONE) {
            clear(cell);
            return;
        }
        freeFrom(nextChunk(last));
        MutableDirectBuffer buffer = chunks.write(last);
        buffer.putLong(Blobs.offset(last) + NEXT, Blobs.NONE);
        buffer.putInt(Blobs.offset(last) + USED, used);
        Native.putLong(cell + LAST, last);
    }

    private void freeFrom(long first) {
        for (long chunk = first; chunk != Blobs.NONE; ) {
            long next = nextChunk(chunk);
            chunks.free(chunk);
            chunk = next;
        }
    }

    private long addChunk(long cell, long last, int elementBytes) {
        int doubled = Math.min(MAX_CHUNK_BYTES, 2 * Blobs.length(last));
        long chunk = chunks.allocate(Blobs.slotBytes(Math.max(doubled, HEADER_BYTES + elementBytes)));
        MutableDirectBuffer buffer = chunks.write(chunk);
        buffer.putLong(Blobs.offset(chunk) + NEXT, Blobs.NONE);
        buffer.putInt(Blobs.offset(chunk) + USED, HEADER_BYTES);
        if (last == Blobs.NONE) {
            Native.putLong(cell + FIRST, chunk);
        } else {
            chunks.write(last).putLong(Blobs.offset(last) + NEXT, chunk);
        }
        Native.putLong(cell + LAST, chunk);
        return chunk;
    }

    private int usedBytes(long chunk) {
        return usedBytes(chunks, chunk);
    }

    static int usedBytes(Blobs chunks, long chunk) {
        return chunks.read(chunk).getInt(Blobs.offset(chunk) + USED);
    }

    private long nextChunk(long chunk) {
        return nextChunk(chunks, chunk);
    }

    static long nextChunk(Blobs chunks, long chunk) {
        return chunks.read(chunk).getLong(Blobs.offset(chunk) + NEXT);
    }

    /** Decodes a list one element at a time. It must not be used once the list has been cleared. */
    public final class Cursor {
        private long chunk;
        private int position = HEADER_BYTES;

        private Cursor(long firstChunk) {
            chunk = firstChunk;
        }

        public boolean hasNext() {
            return chunk != Blobs.NONE;
        }

        public @Nullable Object next() {
            int start = Blobs.offset(chunk);
            int used = usedBytes(chunk);
            decoder.wrap(chunks.read(chunk), start + position, used - position);
            decoding.take(0);
            Object element = takePassed();
            position = decoder.position() - start;
            if (position == used) {
                chunk = nextChunk(chunk);
                position = HEADER_BYTES;
            }
            return element;
        }
    }
}
