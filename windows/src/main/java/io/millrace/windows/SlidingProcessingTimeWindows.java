package io.millrace.windows;

import io.millrace.internal.grid.Grid;
import java.time.Duration;
import java.util.Collection;

/** Windows of one size that start every slide, by the clock. They may overlap or leave gaps. */
public final class SlidingProcessingTimeWindows extends WindowAssigner<Object, TimeWindow> {
    private static final long serialVersionUID = 1L;

    private final Grid grid;

    private SlidingProcessingTimeWindows(Grid grid) {
        this.grid = grid;
    }

    /** Windows aligned to the epoch. The size must be less than a million slides. */
    public static SlidingProcessingTimeWindows of(Duration size, Duration slide) {
        return of(size, slide, Duration.ZERO);
    }

    /** Windows that start {@code offset} later. It may be negative, and must be shorter than the slide. */
    public static SlidingProcessingTimeWindows of(Duration size, Duration slide, Duration offset) {
        return new SlidingProcessingTimeWindows(Grid.of(size, slide, offset));
    }

    /** The length of each window, in milliseconds. */
    public long getSize() {
        return grid.size();
    }

    /** The time from one window's start to the next one's, in milliseconds. */
    public long getSlide() {
        return grid.slide();
    }

    /** How long after a multiple of the slide each window starts, in milliseconds. It is never negative. */
    public long getOffset() {
        return grid.offset();
    }

    @Override
    public Collection<TimeWindow> assignWindows(Object element, long timestamp, WindowAssignerContext context) {
        return Assigners.windowsAt(context.getCurrentProcessingTime(), grid);
    }

    @Override
    public Trigger<Object, TimeWindow> getDefaultTrigger() {
        return ProcessingTimeTrigger.create();
    }

    @Override
    public boolean isEventTime() {
        return false;
    }

    @Override
    public String toString() {
        return "SlidingProcessingTimeWindows(" + grid + ")";
    }
}
