package io.millrace.internal.firing;

import io.millrace.internal.grid.Grid;
import io.millrace.windows.SlidingEventTimeWindows;
import io.millrace.windows.SlidingProcessingTimeWindows;
import io.millrace.windows.TumblingEventTimeWindows;
import io.millrace.windows.TumblingProcessingTimeWindows;
import io.millrace.windows.WindowAssigner;
import org.jspecify.annotations.Nullable;

/** Recognises the assigners whose windows lie on a grid. */
public final class Grids {
    private Grids() {}

    /** The grid of a tumbling or sliding assigner, or null for any other. */
    public static @Nullable Grid of(WindowAssigner<?, ?> assigner) {
        if (assigner instanceof TumblingEventTimeWindows windows) {
            return new Grid(windows.getSize(), windows.getSize(), windows.getOffset());
        } else if (assigner instanceof SlidingEventTimeWindows windows) {
            return new Grid(windows.getSize(), windows.getSlide(), windows.getOffset());
        } else if (assigner instanceof TumblingProcessingTimeWindows windows) {
            return new Grid(windows.getSize(), windows.getSize(), windows.getOffset());
        } else if (assigner instanceof SlidingProcessingTimeWindows windows) {
            return new Grid(windows.getSize(), windows.getSlide(), windows.getOffset());
        }
        return null;
    }
}
