package io.millrace.windows;

import io.millrace.internal.grid.Grid;
import java.time.Duration;
import java.util.Collection;

/** Back-to-back windows of one size, by the clock. Each record belongs to exactly one. */
public final class TumblingProcessingTimeWindows extends WindowAssigner<Object, TimeWindow> {
    private static final long serialVersionUID = 1L;

    private final Grid grid;

    private TumblingProcessingTimeWindows(Grid grid) {
        this.grid = grid;
    }

    /** Windows of at least a millisecond, aligned to the epoch: hourly ones start on the hour in UTC. */
    public static TumblingProcessingTimeWindows of(Duration size) {
        return of(size, Duration.ZERO);
    }

    /** Windows that start {@code offset} later. It may be negative, and must be shorter than the size. */
    public static TumblingProcessingTimeWindows of(Duration size, Duration offset) {
        return new TumblingProcessingTimeWindows(Grid.of(size, size, offset));
    }

    /** The length of each window, in milliseconds. */
    public long getSize() {
        return grid.size();
    }

    /** How long after a multiple of the size each window starts, in milliseconds. It is never negative. */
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
        return "TumblingProcessingTimeWindows(" + grid + ")";
    }
}
