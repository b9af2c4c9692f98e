package io.millrace.internal.firing;

import io.millrace.windows.DynamicEventTimeSessionWindows;
import io.millrace.windows.DynamicProcessingTimeSessionWindows;
import io.millrace.windows.EventTimeSessionWindows;
import io.millrace.windows.ProcessingTimeSessionWindows;
import io.millrace.windows.SessionWindowTimeGapExtractor;
import io.millrace.windows.WindowAssigner;
import org.jspecify.annotations.Nullable;

/** Recognises the assigners of sessions, which the engine can extend and merge without making windows. */
public final class SessionGaps {
    private SessionGaps() {}

    /** What gives each record its gap under a built-in session assigner, or null for any other. */
    @SuppressWarnings("unchecked") // An extractor takes the records of its assigner.
    public static <T> @Nullable SessionWindowTimeGapExtractor<T> of(WindowAssigner<T, ?> assigner) {
        if (assigner instanceof EventTimeSessionWindows windows) {
            return new Fixed<>(windows.getGap());
        } else if (assigner instanceof ProcessingTimeSessionWindows windows) {
            return new Fixed<>(windows.getGap());
        } else if (assigner instanceof DynamicEventTimeSessionWindows<?> windows) {
            return (SessionWindowTimeGapExtractor<T>) windows.getGapExtractor();
        } else if (assigner instanceof DynamicProcessingTimeSessionWindows<?> windows) {
            return (SessionWindowTimeGapExtractor<T>) windows.getGapExtractor();
        }
        return null;
    }

    /** A record's fields are constants to the JIT, so a fused method does not load the gap. */
    record Fixed<T>(long millis) implements SessionWindowTimeGapExtractor<T> {
        @Override
        public long extract(T element) {
            return millis;
        }
    }
}
