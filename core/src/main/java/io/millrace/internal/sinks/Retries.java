package io.millrace.internal.sinks;

import io.millrace.internal.durations.Durations;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.job.SuppressRestartsException;
import io.millrace.state.RestoreRefusedException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Counts an outlet's failures in a row, and waits after each. */
public final class Retries {
    private static final int ATTEMPTS = 10;
    private static final long FIRST_DELAY_MILLIS = 50;
    private static final long MAX_DELAY_MILLIS = 8000;
    private static final long NAP_MILLIS = 50;

    private final OperatorContext operator;
    private final Outlet<?> outlet;
    private int failures;

    Retries(OperatorContext operator, Outlet<?> outlet) {
        this.operator = operator;
        this.outlet = outlet;
    }

    public static @Nullable Duration defaultDelay(int failures) {
        return failures >= ATTEMPTS
                ? null
                : Duration.ofMillis(Math.min(MAX_DELAY_MILLIS, FIRST_DELAY_MILLIS << (failures - 1)));
    }

    <R> R call(Callable<R> question) throws Exception {
        while (true) {
            try {
                return question.call();
            } catch (Exception e) {
                waitAfter(e);
            }
        }
    }

    /** Returns when it is time to try again, or throws the failure. */
    void waitAfter(Exception failure) throws Exception {
        if (failure instanceof InterruptedException
                || failure instanceof RestoreRefusedException
                || failure instanceof SuppressRestartsException) {
            throw failure;
        }
        operator.guard().checkRunning();
        Duration delay = outlet.retryDelay(failure, ++failures);
        if (delay == null) {
            throw failure;
        }
        long delayMillis = Durations.nonNegativeMillis(delay, "A retry delay");
        LoggerFactory.getLogger("io.millrace")
                .warn(
                        "\"{}\" failed to commit, and tries again in {} ms: {}",
                        operator.name(),
                        delayMillis,
                        failure.toString());
        // In naps, since the sink may have swallowed the interrupt that came with a cancellation.
        for (long left = delayMillis; left > 0; left -= NAP_MILLIS) {
            Thread.sleep(Math.min(left, NAP_MILLIS));
            operator.guard().checkRunning();
        }
    }

    void reset() {
        failures = 0;
    }
}
