package io.millrace.internal.firing;

import io.millrace.internal.grid.Grid;
import io.millrace.internal.snapshot.Section;
import io.millrace.windows.CalendarWindows;
import io.millrace.windows.GlobalWindows;
import io.millrace.windows.MergingWindowAssigner;
import io.millrace.windows.SessionWindowTimeGapExtractor;
import io.millrace.windows.WindowAssigner;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** What snapshots record of an assigner. The words are permanent. */
final class AssignerTraits {
    private static final String KIND = "kind of window";

    private AssignerTraits() {}

    static Section addTo(Section section, WindowAssigner<?, ?> assigner) {
        if (assigner instanceof GlobalWindows) {
            return section.with(KIND, "global");
        }
        Section timed = section.with("time domain", assigner.isEventTime() ? "event time" : "processing time");
        Grid grid = Grids.of(assigner);
        if (grid != null) {
            boolean tumbling = grid.size() == grid.slide();
            return (tumbling ? timed : timed.with("window slide", grid.slide() + " ms"))
                    .with(KIND, tumbling ? "tumbling" : "sliding")
                    .with("window size", grid.size() + " ms")
                    .with("window offset", grid.offset() + " ms");
        }
        SessionWindowTimeGapExtractor<?> gaps = SessionGaps.of(assigner);
        if (gaps != null) {
            String gap = gaps instanceof SessionGaps.Fixed<?> fixed ? fixed.millis() + " ms" : "dynamic";
            return timed.with(KIND, "session").with("session gap", gap);
        }
        if (assigner instanceof CalendarWindows calendar) {
            String from = calendar.getUnit() == ChronoUnit.WEEKS
                    ? " from " + calendar.getFirstDayOfWeek().name()
                    : "";
            return timed.with(KIND, "calendar")
                    .with("calendar unit", (calendar.getUnit().name() + from).toLowerCase(Locale.ROOT))
                    .with("time zone", calendar.getZone().normalized().getId());
        }
        // The name of a user's class may change harmlessly, and its settings cannot be seen.
        return timed.with(KIND, assigner instanceof MergingWindowAssigner ? "custom merging" : "custom");
    }
}
