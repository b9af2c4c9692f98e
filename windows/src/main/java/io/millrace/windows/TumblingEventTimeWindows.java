package io.millrace.windows;

import io.millrace.internal.grid.Grid;
import java.time.Duration;

/** Back-to-back windows of one size, by the timestamps of the records. Each record belongs to exactly one. */
public final class TumblingEventTimeWindows extends AlignedAssigner {
    private static final long serialVersionUID = 1L;

    private TumblingEventTimeWindows(Grid grid) {
        super(grid);
    }

    /** Windows of at least a millisecond, aligned to the epoch: hourly ones start on the hour in UTC. */
    public static TumblingEventTimeWindows of(Duration size) {
        return of(size, Duration.ZERO);
    }

    /** Windows that start {@code offset} later. It may be negative, and must be shorter than the size. */
    public static TumblingEventTimeWindows of(Duration size, Duration offset) {
        return new TumblingEventTimeWindows(Grid.of(size, size, offset));
    }

    @Override
    public boolean isEventTime() {
        return true;
    }
}
