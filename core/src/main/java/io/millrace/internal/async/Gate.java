package io.millrace.internal.async;

import io.millrace.internal.ring.Mailbox;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The async operators that a node's records reach first. A task does not feed the node while one of them is full, so
 * the wait is between records, where timers and other inputs are served. An operator still has to wait in mid-record
 * if one record becomes several on the way to it.
 */
public record Gate(List<Mailbox.Recipient> ahead) {
    /** The gate before all that is ahead of either. */
    public Gate and(Gate other) {
        Set<Mailbox.Recipient> both = new LinkedHashSet<>(ahead);
        both.addAll(other.ahead);
        return new Gate(List.copyOf(both));
    }

    public boolean isAlwaysOpen() {
        return ahead.isEmpty();
    }

    /** How many records may pass now. */
    public int room() {
        int room = Integer.MAX_VALUE;
        for (int i = 0; i < ahead.size(); i++) {
            room = Math.min(room, ahead.get(i).room());
        }
        return room;
    }
}
