package io.millrace.internal.store;

import java.io.IOException;

/** A file of a snapshot or of a checkpoint directory is missing, or does not hold what was written to it. */
public final class DamagedSnapshotException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final long position;

    DamagedSnapshotException(String file, long position, String reason) {
        super(file + " is damaged at byte " + position + ": " + reason + ".");
        this.file = file;
        this.position = position;
    }

    public String file() {
        return file;
    }

    /** Where the header, block or field that is wrong begins. */
    public long position() {
        return position;
    }
}
