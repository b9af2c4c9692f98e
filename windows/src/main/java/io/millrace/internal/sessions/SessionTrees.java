package io.millrace.internal.sessions;

import io.millrace.internal.contents.ContentsReader;
import io.millrace.internal.firing.OpenPane;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.memory.Views;
import io.millrace.internal.reading.RowReader;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.windows.TimeWindow;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * The open sessions of each key, in order of time.
 *
 * <pre>
 * | start: 8 | end: 8 | key: 4 | earlier: 4 | later: 4 | cell |
 * </pre>
 *
 * <p>A key's sessions never touch, so they can be the nodes of a search tree. It is a splay tree, whose root is the
 * session that was last used. Input that is roughly in order, forwards or backwards, therefore costs the same however
 * many sessions are open, and any other order costs their logarithm, amortized. No result depends on a tree's shape.
 */
final class SessionTrees {
    /** The address of no cell. */
    static final long NO_CELL = 0;

    private static final int NONE = RowPool.NONE;
    private static final int START = 0;
    private static final int END = START + Long.BYTES;
    private static final int KEY = END + Long.BYTES;
    private static final int EARLIER = KEY + Integer.BYTES;
    private static final int LATER = EARLIER + Integer.BYTES;
    private static final int CELL = LATER + Integer.BYTES;
    /** Neither of the two sides, which are named by the offsets of their links. */
    private static final int WITHIN = 0;

    final int rowBytes;
    private final Column rows;
    private final RowPool pool;
    /** By key: its root plus one, so that zero is an empty tree. */
    private final Column roots;

    private int[] toWarm = {};

    SessionTrees(MemoryAccount account, int cellBytes) {
        rowBytes = CELL + cellBytes;
        rows = new Column(account, rowBytes);
        pool = new RowPool(rows);
        roots = new Column(account, Integer.BYTES);
    }

    /**
     * The usual case, on one row: if the root is the key's newest session, has {@code start} in it, and has a largest
     * timestamp after {@code time}, this extends it to {@code end} and returns its cell. The key must have a session.
     */
    long extendNewest(int key, long start, long end, long time) {
        long row = rows.write(root(key));
        long oldEnd = Native.getLong(row + END);
        if (start > oldEnd
                || start < Native.getLong(row + START)
                || Native.getInt(row + LATER) != NONE
                || oldEnd - 1 <= time) {
            return NO_CELL;
        }
        Native.putLong(row + END, Math.max(oldEnd, end));
        return row + CELL;
    }

    /** Loads the last-used sessions of some keys, of which any may be {@link RowPool#NONE}, into the CPU's cache. */
    void warmRoots(int[] keys, int count) {
        if (toWarm.length < count) {
            toWarm = new int[keys.length];
        }
        for (int i = 0; i < count; i++) {
            toWarm[i] = keys[i] == NONE ? NONE : root(keys[i]);
        }
        warm(toWarm, count);
    }

    void warm(int[] sessions, int count) {
        rows.touch(sessions, count);
    }

    boolean hasAny(int key) {
        return roots.holds(key) && root(key) != NONE;
    }

    /** Of a key that has sessions, the first that ends at or after {@code time}, or {@link RowPool#NONE}. */
    int firstReaching(int key, long time) {
        int root = splay(root(key), time);
        setRoot(key, root);
        if (end(root) >= time) {
            return root;
        }
        int next = splay(link(root, LATER), time);
        setLink(root, LATER, next);
        return next;
    }

    /** Adds a session that touches none of the key's others. */
    int add(int key, long start, long end) {
        int session = pool.take();
        setBounds(session, start, end);
        setLink(session, KEY, key);
        setLink(session, EARLIER, NONE);
        setLink(session, LATER, NONE);
        int neighbour = roots.holds(key) ? splay(root(key), start) : NONE;
        if (neighbour != NONE) {
            int side = sideOf(neighbour, start);
            setLink(session, side, link(neighbour, side));
            setLink(session, opposite(side), neighbour);
            setLink(neighbour, side, NONE);
        }
        setRoot(key, session);
        return session;
    }

    /** Takes a session from its key, and says whether the key has others. Its row stays in use until it is freed. */
    boolean detach(int session) {
        int key = key(session);
        splay(root(key), start(session));
        int root = splay(link(session, EARLIER), start(session));
        if (root == NONE) {
            root = link(session, LATER);
        } else {
            setLink(root, LATER, link(session, LATER));
        }
        setRoot(key, root);
        setLink(session, KEY, NONE);
        return root != NONE;
    }

    /** Gives back the row of a detached session, whose cell is empty. */
    void free(int session) {
        pool.giveBack(session);
    }

    /** The session's key, or {@link RowPool#NONE} once it is detached. */
    int key(int session) {
        return link(session, KEY);
    }

    long start(int session) {
        return Native.getLong(rows.read(session) + START);
    }

    long end(int session) {
        return Native.getLong(rows.read(session) + END);
    }

    void setBounds(int session, long start, long end) {
        long row = rows.write(session);
        Native.putLong(row + START, start);
        Native.putLong(row + END, end);
    }

    long cell(int session) {
        return rows.write(session) + CELL;
    }

    int size() {
        return pool.size();
    }

    Frozen freeze(Snapshot into) {
        return new Frozen(into.keep(rows.freeze()));
    }

    /** Gives each key's list of {@link OpenPane}s. It does not splay, since that writes. */
    RowReader reader(Views views, ContentsReader contents) {
        Column seenRows = views.of(rows);
        Column seenRoots = views.of(roots);
        return key -> {
            List<OpenPane> found = new ArrayList<>();
            IntArrayList waiting = new IntArrayList();
            waiting.addInt(Native.getInt(seenRoots.read(key)) - 1);
            while (!waiting.isEmpty()) {
                int session = waiting.popInt();
                if (session != NONE) {
                    long row = seenRows.read(session);
                    TimeWindow window = new TimeWindow(Native.getLong(row + START), Native.getLong(row + END));
                    OpenPane.addTo(found, window, contents.result(row + CELL));
                    waiting.addInt(Native.getInt(row + EARLIER));
                    waiting.addInt(Native.getInt(row + LATER));
                }
            }
            return OpenPane.unlessEmpty(found);
        };
    }

    /** Returns a subtree's new top: the session that has {@code time} in it, or else one of the two next to that. */
    private int splay(int top, long time) {
        int node = top;
        int earlierTop = NONE;
        int earlierLast = NONE;
        int laterTop = NONE;
        int laterFirst = NONE;
        while (node != NONE) {
            int side = sideOf(node, time);
            if (side == WITHIN || link(node, side) == NONE) {
                break;
            }
            if (sideOf(link(node, side), time) == side) {
                node = rotate(node, side);
                if (link(node, side) == NONE) {
                    break;
                }
            }
            if (side == EARLIER) {
                laterTop = hang(laterTop, laterFirst, EARLIER, node);
                laterFirst = node;
            } else {
                earlierTop = hang(earlierTop, earlierLast, LATER, node);
                earlierLast = node;
            }
            node = link(node, side);
        }
        if (earlierLast != NONE) {
            setLink(earlierLast, LATER, link(node, EARLIER));
            setLink(node, EARLIER, earlierTop);
        }
        if (laterFirst != NONE) {
            setLink(laterFirst, EARLIER, link(node, LATER));
            setLink(node, LATER, laterTop);
        }
        return node;
    }

    /** Hangs a node under the tip of a tree that may be empty, and returns the tree's top. */
    private int hang(int top, int tip, int side, int node) {
        if (top == NONE) {
            return node;
        }
        setLink(tip, side, node);
        return top;
    }

    private int rotate(int parent, int side) {
        int child = link(parent, side);
        setLink(parent, side, link(child, opposite(side)));
        setLink(child, opposite(side), parent);
        return child;
    }

    private int sideOf(int session, long time) {
        return time < start(session) ? EARLIER : time > end(session) ? LATER : WITHIN;
    }

    private static int opposite(int side) {
        return EARLIER + LATER - side;
    }

    private int link(int session, int offset) {
        return Native.getInt(rows.read(session) + offset);
    }

    private void setLink(int session, int offset, int target) {
        Native.putInt(rows.write(session) + offset, target);
    }

    private int root(int key) {
        return Native.getInt(roots.read(key)) - 1;
    }

    private void setRoot(int key, int session) {
        Native.putInt(roots.write(key), session + 1);
    }

    /** The sessions at one instant, by row. Their trees are not needed to save them. */
    record Frozen(Column rows) {
        int key(int session) {
            return Native.getInt(rows.read(session) + KEY);
        }

        long start(int session) {
            return Native.getLong(rows.read(session) + START);
        }

        long end(int session) {
            return Native.getLong(rows.read(session) + END);
        }

        long cell(int session) {
            return rows.read(session) + CELL;
        }
    }
}
