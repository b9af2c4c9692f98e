package io.millrace.windows;

import io.millrace.internal.grid.Grid;
import java.time.Duration;

/** Windows of one size that start every slide, by the clock. They may overlap or leave gaps. */
public final class SlidingProcessingTimeWindows extends AlignedAssigner {
    private static final long serialVersionUID = 1L;

    private SlidingProcessingTimeWindows(Grid grid) {
        super(grid);
    }

    /** Windows aligned to the epoch. The size must be less than a million slides. */
    public static SlidingProcessingTimeWindows of(Duration size, Duration slide) {
        return of(size, slide, Duration.ZERO);
    }

    /** Windows that start {@code offset} later. It may be negative, and must be shorter than the slide. */
    public static SlidingProcessingTimeWindows of(Duration size, Duration slide, Duration offset) {
        return new SlidingProcessingTimeWindows(Grid.of(size, slide, offset));
    }

    @Override
    public boolean isEventTime() {
        return false;
    }
}
