package io.millrace.internal.intervaljoin;

import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.Hashes;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.snapshot.Snapshot;

/**
 * Any number of search trees that keep nodes in timestamp order, and ties in the order they were inserted. Each tree
 * hangs from a link that its owner keeps; a link of zeros is an empty tree.
 *
 * <pre>
 * link: | node + 1: 4 |      node: | timestamp: 8 | link to earlier: 4 | link to later: 4 | link to next: 4 |
 * </pre>
 *
 * <p>The trees are treaps: a node lies above all nodes of lower priority. A priority is a seeded hash of the node's
 * number, so it takes no space and has nothing to do with the timestamps, which makes the expected depth logarithmic
 * for any input. There is no balance to restore, so a tree of one or two nodes, which is the usual case, costs no more
 * than a list. The shape decides speed alone, and never an order.
 *
 * <p>Each node also leads to the next in time, since a walk through the tree itself mispredicts a branch at most nodes.
 */
final class TimeTrees {
    static final int LINK_BYTES = Integer.BYTES;

    private static final int NONE = RowPool.NONE;
    private static final int TIMESTAMP = 0;
    private static final int EARLIER = TIMESTAMP + Long.BYTES;
    private static final int LATER = EARLIER + LINK_BYTES;
    private static final int NEXT = LATER + LINK_BYTES;

    private final Column nodes;
    private final RowPool pool;

    private int walkAt = NONE;
    private long walkThrough;

    TimeTrees(MemoryAccount account) {
        nodes = new Column(account, NEXT + LINK_BYTES);
        pool = new RowPool(nodes);
    }

    private TimeTrees(Column frozenNodes) {
        nodes = frozenNodes;
        pool = new RowPool(nodes);
    }

    /** The trees as they are now, for another thread to walk. Their owner freezes the links that they hang from. */
    TimeTrees freeze(Snapshot into) {
        return new TimeTrees(into.keep(nodes.freeze()));
    }

    /** The node that a link leads to, or {@link RowPool#NONE}. */
    static int target(long link) {
        return Native.getInt(link) - 1;
    }

    /** The number of nodes in all trees. */
    int size() {
        return pool.size();
    }

    long timestamp(int node) {
        return Native.getLong(nodes.read(node) + TIMESTAMP);
    }

    /** A node that is in no tree yet. Numbers are dense, and reused, so they can serve as rows of other columns. */
    int create(long timestamp) {
        int node = pool.take();
        Native.putLong(nodes.write(node) + TIMESTAMP, timestamp);
        return node;
    }

    /** Inserts a node that has just been created, and says whether it is now the first of its tree. */
    boolean insert(long root, int node) {
        long fields = nodes.write(node);
        long timestamp = Native.getLong(fields + TIMESTAMP);
        long previous = 0;
        int following = NONE;
        long link = root;
        int below = target(link);
        while (below != NONE && Hashes.of(below) > Hashes.of(node)) {
            long parent = nodes.write(below);
            boolean later = timestamp >= Native.getLong(parent + TIMESTAMP);
            previous = later ? parent : previous;
            following = later ? following : below;
            link = parent + (later ? LATER : EARLIER);
            below = target(link);
        }
        point(link, node);
        // The subtree that hung here is split by the timestamp into the node's two subtrees.
        long earlierEnd = fields + EARLIER;
        long laterEnd = fields + LATER;
        while (below != NONE) {
            long moved = nodes.write(below);
            if (Native.getLong(moved + TIMESTAMP) <= timestamp) {
                previous = moved;
                point(earlierEnd, below);
                earlierEnd = moved + LATER;
                below = target(earlierEnd);
            } else {
                following = below;
                point(laterEnd, below);
                laterEnd = moved + EARLIER;
                below = target(laterEnd);
            }
        }
        point(earlierEnd, NONE);
        point(laterEnd, NONE);
        point(fields + NEXT, following);
        if (previous == 0) {
            return true;
        }
        point(previous + NEXT, node);
        return false;
    }

    /** The writable link that leads to a tree's first node. For an empty tree that is {@code root}. */
    long linkToFirst(long root) {
        long link = root;
        for (int node = target(link); node != NONE && target(nodes.read(node) + EARLIER) != NONE; node = target(link)) {
            link = nodes.write(node) + EARLIER;
        }
        return link;
    }

    /** Frees a tree's first node, given the {@linkplain #linkToFirst link to it}. */
    void removeFirst(long link) {
        int node = target(link);
        point(link, target(nodes.read(node) + LATER));
        pool.giveBack(node);
    }

    /** Begins a walk over the timestamps in (after, through]. It ends the last walk, and any change ends it. */
    void seek(long root, long after, long through) {
        walkAt = NONE;
        walkThrough = through;
        int node = target(root);
        while (node != NONE) {
            long fields = nodes.read(node);
            if (Native.getLong(fields + TIMESTAMP) > after) {
                walkAt = node;
                node = target(fields + EARLIER);
            } else {
                node = target(fields + LATER);
            }
        }
    }

    /** The walk's next node, or {@link RowPool#NONE}. */
    int next() {
        int node = walkAt;
        if (node == NONE) {
            return NONE;
        }
        long fields = nodes.read(node);
        if (Native.getLong(fields + TIMESTAMP) > walkThrough) {
            return NONE;
        }
        walkAt = target(fields + NEXT);
        return node;
    }

    /** The number of nodes on the longest path down from a link. */
    int height(long link) {
        int node = target(link);
        return node == NONE ? 0 : 1 + Math.max(height(nodes.read(node) + EARLIER), height(nodes.read(node) + LATER));
    }

    private static void point(long link, int node) {
        Native.putInt(link, node + 1);
    }
}
