package io.millrace.internal.state;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The part of a {@link ValueLayout} that is copied for each state, so that its flat codec is inlined. */
final class FusedValueLayout extends ValueLayout {
    FusedValueLayout(CodecRegistry codecs, MemoryAccount account) {
        super(codecs, account);
    }

    static ValueLayout copy(CodecRegistry codecs, MemoryAccount account) {
        return Fusion.copy(MethodHandles.lookup(), codecs, account);
    }

    @Override
    public @Nullable Object read(long cell) {
        return Native.getByte(cell) == IN_PLACE && flat != null ? flat.read(cell + PAYLOAD) : readBlob(cell);
    }

    @Override
    public Object readInPlace(long cell) {
        return requireNonNull(flat).read(cell + PAYLOAD);
    }

    @Override
    public boolean replaceInPlace(long cell, @Nullable Object value) {
        return requireNonNull(flat).write(cell + PAYLOAD, value);
    }

    @Override
    public void write(long cell, @Nullable Object value) {
        if (Native.getByte(cell) == IN_BLOB) {
            replaceBlob(cell, value);
        } else if (flat != null && flat.write(cell + PAYLOAD, value)) {
            Native.putByte(cell, IN_PLACE);
        } else {
            writeBlob(cell, value);
        }
    }
}
