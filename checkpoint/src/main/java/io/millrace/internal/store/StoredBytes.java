package io.millrace.internal.store;

import java.io.IOException;

/** A file of a snapshot, wherever it lies. Any number of threads may read it at once. */
public interface StoredBytes {
    /** What messages call it. */
    String name();

    /** Fills the start of an array. If the file ends first, that is {@linkplain #damage damage}. */
    void read(long position, byte[] into, int length) throws IOException;

    default DamagedSnapshotException damage(long position, String reason) {
        return new DamagedSnapshotException(name(), position, reason);
    }
}
