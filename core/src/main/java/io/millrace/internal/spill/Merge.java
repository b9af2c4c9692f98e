package io.millrace.internal.spill;

import io.millrace.internal.flow.TaskGuard;
import java.util.List;

/**
 * Merges sorted cursors. Of equal entries, that of the earlier cursor comes first.
 *
 * <p>It is a tree of losers: each inner node remembers who lost there, so replacing the winner replays only the matches
 * on its way to the root, one comparison for each level.
 */
final class Merge extends EntryCursor {
    private final EntryCursor[] sources;
    private final boolean[] ended;
    private final int[] losers;
    private final TieOrder ties;
    private final TaskGuard guard;
    private int winner = -1;

    Merge(List<EntryCursor> sources, TieOrder ties, TaskGuard guard) {
        this.sources = sources.toArray(new EntryCursor[0]);
        this.ended = new boolean[sources.size()];
        this.losers = new int[sources.size()];
        this.ties = ties;
        this.guard = guard;
    }

    @Override
    public boolean next() {
        guard.checkRunning();
        if (winner < 0) {
            winner = playFrom(1);
        } else if (!ended[winner]) {
            replaceWinner();
        }
        buffer = sources[winner].buffer;
        offset = sources[winner].offset;
        return !ended[winner];
    }

    private int playFrom(int node) {
        if (node >= sources.length) {
            int source = node - sources.length;
            ended[source] = !sources[source].next();
            return source;
        }
        int left = playFrom(2 * node);
        int right = playFrom(2 * node + 1);
        boolean leftWins = beats(left, right);
        losers[node] = leftWins ? right : left;
        return leftWins ? left : right;
    }

    private void replaceWinner() {
        int leader = winner;
        ended[leader] = !sources[leader].next();
        for (int node = (leader + sources.length) >> 1; node > 0; node >>= 1) {
            int rival = losers[node];
            if (beats(rival, leader)) {
                losers[node] = leader;
                leader = rival;
            }
        }
        winner = leader;
    }

    private boolean beats(int a, int b) {
        if (ended[a] || ended[b]) {
            return !ended[a];
        }
        int order = Entry.compare(sources[a].buffer, sources[a].offset, sources[b].buffer, sources[b].offset, ties);
        return order != 0 ? order < 0 : a < b;
    }
}
