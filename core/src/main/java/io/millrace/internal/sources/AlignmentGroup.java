package io.millrace.internal.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The splits, of any subtask of any source, that keep pace with each other. All join before the job starts. */
public final class AlignmentGroup {
    final List<Pacer> members = new ArrayList<>();

    /** The number of members that may be asleep. */
    final AtomicInteger waiting = new AtomicInteger();

    /** Counts the times that a member got its say back, which alone can lower the slowest position. */
    final AtomicLong returns = new AtomicLong();

    long slowest() {
        long slowest = Pacer.NO_SAY;
        for (int i = 0; i < members.size(); i++) {
            slowest = Math.min(slowest, members.get(i).position());
        }
        return slowest;
    }

    /** Is told after a member's position has been written. */
    void moved(long from, long to) {
        if (to < from) {
            returns.incrementAndGet();
        } else if (waiting.get() > 0) {
            for (int i = 0; i < members.size(); i++) {
                members.get(i).wakeIfPassed(from, to);
            }
        }
    }
}
