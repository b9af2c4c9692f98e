package io.millrace.internal.sessions;

import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.RowPool;
import io.millrace.windows.TimeWindow;
import java.util.ArrayList;
import java.util.List;

/**
 * The bounds of each key's open sessions, for an operator that keeps their contents elsewhere. It finds the few that a
 * window touches without a look at the others. It is derived data, which no snapshot holds.
 */
public final class SessionBounds {
    private static final int NONE = RowPool.NONE;

    private final SessionTrees trees;

    public SessionBounds(MemoryAccount account) {
        trees = new SessionTrees(account, 0);
    }

    /** The key's sessions that overlap or touch a window, in order of time. */
    public List<TimeWindow> touching(int key, TimeWindow window) {
        List<TimeWindow> found = new ArrayList<>();
        int session = firstWithin(key, window.getStart(), window.getEnd());
        while (session != NONE) {
            long end = trees.end(session);
            found.add(new TimeWindow(trees.start(session), end));
            session = end < window.getEnd() ? firstWithin(key, end + 1, window.getEnd()) : NONE;
        }
        return found;
    }

    /** Adds a session in the place of those that have merged into it. */
    public void add(int key, TimeWindow window) {
        int merged = firstWithin(key, window.getStart(), window.getEnd());
        for (; merged != NONE; merged = firstWithin(key, window.getStart(), window.getEnd())) {
            drop(merged);
        }
        trees.add(key, window.getStart(), window.getEnd());
    }

    /** Removes a session, unless it has merged into another. */
    public void remove(int key, TimeWindow window) {
        int session = firstWithin(key, window.getStart(), window.getEnd());
        if (session != NONE && trees.start(session) == window.getStart() && trees.end(session) == window.getEnd()) {
            drop(session);
        }
    }

    public int size() {
        return trees.size();
    }

    private int firstWithin(int key, long from, long through) {
        int session = trees.hasAny(key) ? trees.firstReaching(key, from) : NONE;
        return session != NONE && trees.start(session) <= through ? session : NONE;
    }

    private void drop(int session) {
        trees.detach(session);
        trees.free(session);
    }
}
