package io.millrace.windows;

import io.millrace.internal.grid.Grid;
import io.millrace.internal.grid.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What tumbling and sliding assigners share: windows of one size that start at regular times. */
abstract class AlignedAssigner extends WindowAssigner<Object, TimeWindow> {
    private static final long serialVersionUID = 1L;

    private final Grid grid;

    AlignedAssigner(Grid grid) {
        this.grid = grid;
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
        Span span = new Span(grid);
        span.locate(isEventTime() ? timestamp : context.getCurrentProcessingTime());
        List<TimeWindow> windows = new ArrayList<>();
        for (long window = span.last(); window >= span.first(); window--) {
            windows.add(new TimeWindow(grid.start(window), grid.end(window)));
        }
        return windows;
    }

    @Override
    public Trigger<Object, TimeWindow> getDefaultTrigger() {
        return isEventTime() ? EventTimeTrigger.create() : ProcessingTimeTrigger.create();
    }

    @Override
    public String toString() {
        return getClass().getSimpleName() + "(" + grid + ")";
    }
}
