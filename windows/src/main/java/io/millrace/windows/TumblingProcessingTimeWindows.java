package io.millrace.windows;

import io.millrace.internal.grid.Grid;
import java.time.Duration;

/** Back-to-back windows of one size, by the clock. Each record belongs to exactly one. */
public final class TumblingProcessingTimeWindows extends AlignedAssigner {
    private static final long serialVersionUID = 1L;

    private TumblingProcessingTimeWindows(Grid grid) {
        super(grid);
    }

    /** Windows of at least a millisecond, aligned to the epoch: hourly ones start on the hour in UTC. */
    public static TumblingProcessingTimeWindows of(Duration size) {
        return of(size, Duration.ZERO);
    }

    /** Windows that start {@code offset} later. It may be negative, and must be shorter than the size. */
    public static TumblingProcessingTimeWindows of(Duration size, Duration offset) {
        return new TumblingProcessingTimeWindows(Grid.of(size, size, offset));
    }

    @Override
    public boolean isEventTime() {
        return false;
    }
}
