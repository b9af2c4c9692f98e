package io.millrace.internal.sources;

import io.millrace.io.Boundedness;
import io.millrace.io.PullSource;
import io.millrace.io.SplitCursor;
import io.millrace.state.RestoreRefusedException;
import java.util.List;

/**
 * The source behind {@code fromData}. It has no state, so all subtasks share it.
 *
 * @param <T> the type of the elements
 */
public record ListSource<T>(List<T> elements) implements PullSource<T, Range> {
    @Override
    public Boundedness getBoundedness() {
        return Boundedness.BOUNDED;
    }

    @Override
    public List<Range> createSplits(int parallelism) {
        return new Range(0, elements.size() - 1L).divide(parallelism);
    }

    @Override
    public SplitCursor<T, Range> openSplit(Range split, Context context) {
        if (split.last() >= elements.size()) {
            throw new RestoreRefusedException("The job was saved with " + (split.last() + 1) + " elements in fromData,"
                    + " and now has " + elements.size() + ". Give it the same elements, or another uid.");
        }
        return ListCursor.create(elements, split);
    }
}
