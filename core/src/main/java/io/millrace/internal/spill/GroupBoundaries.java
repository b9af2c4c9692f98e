package io.millrace.internal.spill;

import org.agrona.concurrent.UnsafeBuffer;

/** Tells where one group of sorted entries ends and the next begins. */
public final class GroupBoundaries {
    private final UnsafeBuffer current = new UnsafeBuffer(new byte[Entry.GROUP]);
    private boolean started;

    /** Whether the entry is of another group than the one before it. That is not so for the first. */
    public boolean isCrossedBy(EntryCursor entry) {
        boolean crossed = started;
        if (started && Entry.compareGroups(current, 0, entry.buffer, entry.offset) == 0) {
            return false;
        }
        int bytes = Entry.tieOf(entry.buffer, entry.offset) - entry.offset;
        if (bytes > current.capacity()) {
            current.wrap(new byte[2 * bytes]);
        }
        current.putBytes(0, entry.buffer, entry.offset, bytes);
        started = true;
        return crossed;
    }
}
