package io.millrace.windows;

import java.util.Collection;

/**
 * An assigner whose windows can merge. A record is late only if its window is late after merging.
 *
 * @param <T> the type of the records
 * @param <W> the type of the windows
 */
public abstract class MergingWindowAssigner<T, W extends Window> extends WindowAssigner<T, W> {
    private static final long serialVersionUID = 1L;

    /** Creates an assigner. */
    public MergingWindowAssigner() {}

    /** Given a key's open windows and a record's new one, tells {@code callback} of each group that becomes one. */
    public abstract void mergeWindows(Collection<W> windows, MergeCallback<W> callback);

    /**
     * Takes an assigner's decisions.
     *
     * @param <W> the type of the windows
     */
    @FunctionalInterface
    public interface MergeCallback<W> {
        /** Replaces some windows by one. Their contents are joined in the order given. */
        void merge(Collection<W> toBeMerged, W mergeResult);
    }
}
