package io.millrace.config;

import io.millrace.internal.restarts.RestartKeys;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Whether a job that fails starts again, from its newest checkpoint, and after how long. The default is {@link
 * #exponentialDelay()} with checkpoints, and {@link #none()} without.
 */
public final class RestartStrategy {
    private final Configuration settings;

    private RestartStrategy(String type, Configuration settings) {
        this.settings = settings.set(RestartStrategyOptions.RESTART_STRATEGY, type);
        RestartKeys.check(settings);
    }

    /** The first failure ends the job. */
    public static RestartStrategy none() {
        return new RestartStrategy("none", new Configuration());
    }

    /** Restarts up to {@code attempts} times in all, each after {@code delay}. */
    public static RestartStrategy fixedDelay(int attempts, Duration delay) {
        return new RestartStrategy(
                "fixed-delay",
                new Configuration()
                        .set(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS, attempts)
                        .set(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_DELAY, delay));
    }

    /** Restarts after {@code delay}, unless there were more than {@code maxFailures} within {@code interval}. */
    public static RestartStrategy failureRate(int maxFailures, Duration interval, Duration delay) {
        return new RestartStrategy(
                "failure-rate",
                new Configuration()
                        .set(
                                RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_MAX_FAILURES_PER_INTERVAL,
                                maxFailures)
                        .set(RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_FAILURE_RATE_INTERVAL, interval)
                        .set(RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_DELAY, delay));
    }

    /** Restarts without limit, after waits that grow from 1 s to 1 min. */
    public static RestartStrategy exponentialDelay() {
        return new RestartStrategy("exponential-delay", new Configuration());
    }

    /**
     * Restarts up to {@code attempts} times, after waits that grow by half each time, give or take a tenth. An hour
     * without a failure resets the wait and the count. {@link RestartStrategyOptions} can change those three figures.
     */
    public static RestartStrategy exponentialDelay(int attempts, Duration firstDelay, Duration maxDelay) {
        return new RestartStrategy(
                "exponential-delay",
                new Configuration()
                        .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, attempts)
                        .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_INITIAL_BACKOFF, firstDelay)
                        .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF, maxDelay));
    }

    /** The same strategy, by its keys. */
    public Configuration toConfiguration() {
        return new Configuration(settings);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RestartStrategy that && settings.equals(that.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    @Override
    public String toString() {
        return settings.toString();
    }
}
