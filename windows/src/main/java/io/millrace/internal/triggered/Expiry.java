package io.millrace.internal.triggered;

import io.millrace.internal.firing.Lateness;
import io.millrace.time.TimeDomain;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;

/** When an assigner's windows go, and by which time. */
record Expiry(TimeDomain domain, Lateness<?> lateness) {
    /** A window with this clean-up time has no timer for it. */
    static final long NEVER = Long.MAX_VALUE;

    static Expiry of(WindowAssigner<?, ?> assigner, Lateness<?> lateness) {
        return assigner.isEventTime()
                ? new Expiry(TimeDomain.EVENT_TIME, lateness)
                : new Expiry(TimeDomain.PROCESSING_TIME, Lateness.none());
    }

    long timeOf(Window window) {
        return lateness.cleanUpTime(window.maxTimestamp());
    }

    boolean isLate(Window window, long watermark) {
        return domain == TimeDomain.EVENT_TIME && timeOf(window) <= watermark;
    }
}
