package io.millrace.internal.state;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.codec.FlatCodec;
import io.millrace.internal.fusion.Detour;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.snapshot.StoredTypes;
import java.io.IOException;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * How one object lies in a fixed-width cell. A cell of zeros is empty.
 *
 * <pre>
 * | form: 1 byte | the value's fields in place, or a blob's handle |
 * </pre>
 *
 * <p>The layout is learnt from the first value. If that has a fixed-width shape, all values of the same shape lie in
 * place. Any other value (a null, a subclass, anything with a string in it) is encoded into a blob, so what was learnt
 * affects speed and never results.
 */
public abstract class ValueLayout {
    static final byte EMPTY = 0;
    static final byte IN_PLACE = 1;
    static final byte IN_BLOB = 2;
    static final int PAYLOAD = 1;

    private final CodecRegistry codecs;
    private final Blobs blobs;
    private final Encoder encoder;
    private final Decoder decoder;
    private final Detour storing = new Detour(this::storePassed);
    private final Detour decoding = new Detour(this::decode);

    /** The value on its way to or from a detour. Codecs are too much code to inline into a function. */
    private @Nullable Object passed;

    private int cellBytes;

    // What take() has read: a value that may lie in place, or else its bytes.
    private @Nullable Object takenValue;
    private @Nullable DirectBuffer takenBytes;

    @Nullable
    FlatCodec flat;

    ValueLayout(CodecRegistry codecs, MemoryAccount account) {
        this.codecs = codecs;
        this.blobs = new Blobs(account);
        this.encoder = new Encoder(codecs);
        this.decoder = new Decoder(codecs);
    }

    public static ValueLayout create(CodecRegistry codecs, MemoryAccount account) {
        return FusedValueLayout.copy(codecs, account);
    }

    public static boolean isEmpty(long cell) {
        return Native.getByte(cell) == EMPTY;
    }

    /** Whether the value lies in the cell itself, so that reading it decodes no bytes. */
    public static boolean isInPlace(long cell) {
        return Native.getByte(cell) == IN_PLACE;
    }

    /** The width of a cell, which the first call fixes from its sample. */
    public final int cellBytes(@Nullable Object sample) {
        if (cellBytes == 0) {
            flat = sample == null ? null : codecs.flatCodecFor(sample);
            cellBytes = PAYLOAD + Math.max(Long.BYTES, flat == null ? 0 : flat.width());
        }
        return cellBytes;
    }

    /** Decodes the value in a cell that is not empty. */
    public abstract @Nullable Object read(long cell);

    public abstract void write(long cell, @Nullable Object value);

    /** Like {@link #read}, for a value that {@linkplain #isInPlace is in place}. */
    public abstract Object readInPlace(long cell);

    /** Writes over a value that is in place, or else writes nothing and returns false. */
    public abstract boolean replaceInPlace(long cell, @Nullable Object value);

    public final void clear(long cell) {
        if (Native.getByte(cell) == IN_BLOB) {
            blobs.free(Native.getLong(cell + PAYLOAD));
        }
        Native.putByte(cell, EMPTY);
    }

    /** What it takes to save or read the cells as they are now. Their owner freezes the cells themselves. */
    public final FrozenValues freeze(Views into) {
        return new FrozenValues(into.of(blobs), flat);
    }

    /**
     * Reads a value that {@link FrozenValues} wrote, and returns the width of a cell, which the first value fixes. Call
     * {@link #place} before the reader is used again.
     */
    public final int take(EntryReader in) throws IOException {
        if (cellBytes != 0 && flat == null) {
            takenBytes = in.encoded();
            return cellBytes;
        }
        takenValue = in.value();
        return cellBytes(takenValue);
    }

    /** Like {@link #take(EntryReader)}, and notes the value's type. */
    public final int take(EntryReader in, StoredTypes types) throws IOException {
        int width = take(in);
        if (takenBytes == null) {
            types.note(takenValue);
        } else {
            types.note(takenBytes, 0, takenBytes.capacity(), in);
        }
        return width;
    }

    /** Puts the value that {@link #take} has read into a cell. */
    public final void place(long cell) {
        if (takenBytes == null) {
            write(cell, takenValue);
            takenValue = null;
        } else {
            storeBlob(cell, takenBytes, takenBytes.capacity());
            takenBytes = null;
        }
    }

    final @Nullable Object readBlob(long cell) {
        decoding.take(Native.getLong(cell + PAYLOAD));
        return takePassed();
    }

    final void writeBlob(long cell, @Nullable Object value) {
        passed = value;
        storing.take(cell);
    }

    /** Writes over a blob, in place if the value has the learnt shape. */
    final void replaceBlob(long cell, @Nullable Object value) {
        long old = Native.getLong(cell + PAYLOAD);
        if (flat != null && flat.write(cell + PAYLOAD, value)) {
            Native.putByte(cell, IN_PLACE);
            blobs.free(old);
        } else {
            writeBlob(cell, value);
        }
    }

    private void decode(long handle) {
        decoder.wrap(blobs.read(handle), Blobs.offset(handle), Blobs.length(handle));
        passed = decoder.readObject();
    }

    private @Nullable Object takePassed() {
        Object value = passed;
        passed = null;
        return value;
    }

    private void storePassed(long cell) {
        encoder.reset();
        encoder.writeObject(takePassed());
        storeBlob(cell, encoder.buffer(), encoder.length());
    }

    private void storeBlob(long cell, DirectBuffer bytes, int length) {
        long old = Native.getByte(cell) == IN_BLOB ? Native.getLong(cell + PAYLOAD) : Blobs.NONE;
        Native.putLong(cell + PAYLOAD, blobs.store(old, bytes, length));
        Native.putByte(cell, IN_BLOB);
    }
}
