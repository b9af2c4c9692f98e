package io.millrace.internal.durations;

import java.time.Duration;

/** Turns the durations that users give into milliseconds, and refuses those that make no sense. */
public final class Durations {
    private Durations() {}

    /** {@code what} begins the message, as in {@code A window's size}. */
    public static long positiveMillis(Duration duration, String what) {
        return atLeast(1, duration, what);
    }

    public static long nonNegativeMillis(Duration duration, String what) {
        return atLeast(0, duration, what);
    }

    private static long atLeast(long minMillis, Duration duration, String what) {
        if (duration.compareTo(Duration.ofMillis(minMillis)) < 0) {
            throw new IllegalArgumentException(
                    what + " must be at least " + minMillis + " ms, but is " + duration + ".");
        }
        if (duration.compareTo(Duration.ofMillis(Long.MAX_VALUE)) > 0) {
            throw new IllegalArgumentException(what + " must fit a long of milliseconds, but is " + duration + ".");
        }
        return duration.toMillis();
    }
}
