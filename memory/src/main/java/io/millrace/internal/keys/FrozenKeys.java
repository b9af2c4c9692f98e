package io.millrace.internal.keys;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.Native;
import org.jspecify.annotations.Nullable;

/** The keys of a {@link KeyTable} at one instant. It belongs to the thread that writes the snapshot. */
public final class FrozenKeys {
    private final KeyFormat format;
    private final CodecRegistry codecs;
    private final Column keys;
    private final int rowLimit;
    private final @Nullable Blobs spill;
    private @Nullable Key holder;

    FrozenKeys(KeyFormat format, CodecRegistry codecs, Column keys, int rowLimit, @Nullable Blobs spill) {
        this.format = format;
        this.codecs = codecs;
        this.keys = keys;
        this.rowLimit = rowLimit;
        this.spill = spill;
    }

    /** All rows in use are below this. */
    public int rowLimit() {
        return rowLimit;
    }

    /** The key of a row that is in use, in a holder that the next call reuses. */
    public Key key(int row) {
        if (holder == null) {
            holder = Key.ofStream(format, codecs);
        }
        if (format == KeyFormat.ENCODED) {
            EncodedKeyTable.load(keys.read(row), spill, holder);
        } else {
            holder.setNumber(Native.getLong(keys.read(row)));
        }
        return holder;
    }
}
