package io.millrace.internal.spill;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Steps through entries, each of which begins with its length. It holds nothing that needs closing, so it may be
 * dropped at any point. An entry's bytes are valid until the next step.
 */
public abstract class EntryCursor {
    private static final UnsafeBuffer NOTHING = new UnsafeBuffer(new byte[0]);

    UnsafeBuffer buffer = NOTHING;
    int offset;

    EntryCursor() {}

    /** Moves to the next entry, or to the first, and says whether there is one. */
    public abstract boolean next();

    public final DirectBuffer buffer() {
        return buffer;
    }

    public final int offset() {
        return offset;
    }

    public final int length() {
        return buffer.getInt(offset);
    }
}
