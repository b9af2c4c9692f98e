package io.millrace.internal.cli;

import io.millrace.windows.CalendarWindows;
import io.millrace.windows.EventTimeSessionWindows;
import io.millrace.windows.SlidingEventTimeWindows;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.TumblingEventTimeWindows;
import io.millrace.windows.WindowAssigner;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the kind of window. */
final class WindowOptions {
    enum CalendarUnit {
        DAY,
        WEEK,
        MONTH
    }

    @Option(
            names = "--tumble",
            paramLabel = "SIZE",
            converter = Converters.ToLength.class,
            description = "Windows of one size, end to end from 1970-01-01T00:00Z. Units: ms, s, m, h, d, w.")
    @Nullable
    Duration size;

    @Option(
            names = "--slide",
            paramLabel = "SIZE/STEP",
            converter = Converters.ToSlidingWindows.class,
            description = "Overlapping windows, such as 1h/15m.")
    @Nullable
    SlidingEventTimeWindows sliding;

    @Option(
            names = "--session",
            paramLabel = "GAP",
            converter = Converters.ToLength.class,
            description = "Windows that last while a key's rows are at most this far apart.")
    @Nullable
    Duration gap;

    @Option(
            names = "--calendar",
            paramLabel = "day|week|month",
            description = "Local days, weeks from Monday, or months.")
    @Nullable
    CalendarUnit unit;

    /** Whether a row can miss a window that it belongs to, and still be in time for another. */
    boolean canBeMissedInPart() {
        return sliding != null || gap != null;
    }

    /** The windows that were asked for, of which there should be one kind. */
    List<WindowAssigner<Object, TimeWindow>> chosen(ZoneId zone) {
        List<WindowAssigner<Object, TimeWindow>> chosen = new ArrayList<>();
        if (size != null) {
            chosen.add(TumblingEventTimeWindows.of(size));
        }
        if (sliding != null) {
            chosen.add(sliding);
        }
        if (gap != null) {
            chosen.add(EventTimeSessionWindows.withGap(gap));
        }
        if (unit != null) {
            chosen.add(
                    switch (unit) {
                        case DAY -> CalendarWindows.days(zone);
                        case WEEK -> CalendarWindows.weeks(zone);
                        case MONTH -> CalendarWindows.months(zone);
                    });
        }
        return chosen;
    }
}
