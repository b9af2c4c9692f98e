package io.millrace.windows;

import io.millrace.internal.grid.Gaps;
import io.millrace.internal.grid.Grid;
import io.millrace.internal.grid.Span;
import java.util.ArrayList;
import java.util.List;

/** What the built-in assigners share. */
final class Assigners {
    private Assigners() {}

    /** The tumbling or sliding windows that contain a time, the latest first. */
    static List<TimeWindow> windowsAt(long time, Grid grid) {
        Span span = new Span(grid);
        span.locate(time);
        List<TimeWindow> windows = new ArrayList<>();
        for (long window = span.last(); window >= span.first(); window--) {
            windows.add(new TimeWindow(grid.start(window), grid.end(window)));
        }
        return windows;
    }

    /** The window that a record of a session opens. */
    static List<TimeWindow> sessionFrom(long time, long gapMillis) {
        return List.of(new TimeWindow(time, Gaps.endOf(time, gapMillis)));
    }
}
