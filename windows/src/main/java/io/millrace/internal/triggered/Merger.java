package io.millrace.internal.triggered;

import io.millrace.internal.memory.RowPool;
import io.millrace.windows.MergingWindowAssigner;
import io.millrace.windows.Window;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Asks a merging assigner what a new window does to the current key's open ones, and has that done. */
final class Merger<W extends Window> {
    private final MergingWindowAssigner<?, W> assigner;
    private final PaneTable<W> table;
    private final Expiry expiry;

    Merger(MergingWindowAssigner<?, W> assigner, PaneTable<W> table, Expiry expiry) {
        this.assigner = assigner;
        this.table = table;
        this.expiry = expiry;
    }

    /** Returns the window that {@code added} has become part of, which need not be open yet. */
    W merge(W added, TriggeredPanes<?, W> panes, long watermark) throws Exception {
        int addedPane = table.findOpen(added);
        List<W> windows = table.mergeCandidates(added);
        if (addedPane == RowPool.NONE) {
            windows.add(added);
        }
        List<Merge<W>> merges = new ArrayList<>();
        assigner.mergeWindows(windows, (parts, result) -> merges.add(new Merge<>(List.copyOf(parts), result)));
        W actual = added;
        for (Merge<W> merge : merges) {
            Set<Integer> merged = new LinkedHashSet<>();
            for (W part : merge.parts()) {
                int pane = table.findOpen(part);
                if (pane != RowPool.NONE) {
                    merged.add(pane);
                }
            }
            if (merge.parts().contains(added) || merged.contains(addedPane)) {
                actual = merge.result();
                addedPane = RowPool.NONE;
            }
            merged.remove(table.findOpen(merge.result()));
            if (!merged.isEmpty() && isInTime(merge.result(), merged, watermark)) {
                panes.merge(List.copyOf(merged), merge.result());
            }
        }
        return actual;
    }

    /** Open windows are late themselves between a restore that has cut the lateness and the next watermark. */
    private boolean isInTime(W result, Set<Integer> merged, long watermark) {
        if (!expiry.isLate(result, watermark)) {
            return true;
        }
        if (!merged.stream().allMatch(pane -> expiry.isLate(table.window(pane), watermark))) {
            throw new UnsupportedOperationException(
                    assigner + " merged open windows into " + result + ", which is already late at watermark "
                            + watermark + ". Let a merged window end no earlier than its parts.");
        }
        return false;
    }

    private record Merge<W>(List<W> parts, W result) {}
}
