package io.millrace.internal.restarts;

import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_BACKOFF_MULTIPLIER;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_INITIAL_BACKOFF;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_JITTER_FACTOR;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_RESET_BACKOFF_THRESHOLD;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_DELAY;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_FAILURE_RATE_INTERVAL;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_MAX_FAILURES_PER_INTERVAL;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS;
import static io.millrace.config.RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_DELAY;
import static java.util.Objects.requireNonNull;

import io.millrace.config.ConfigOption;
import io.millrace.config.Configuration;
import io.millrace.internal.durations.Durations;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** Reads a restart strategy from its configuration keys, and refuses values that make no sense. */
public final class RestartKeys {
    private RestartKeys() {}

    /** Reads the strategy that {@code from} names. As in Flink, the keys of one that it does not name are not read. */
    public static Restarts read(Configuration from, boolean checkpoints) {
        Optional<String> type = from.getOptional(RESTART_STRATEGY);
        if (type.isEmpty()) {
            return checkpoints ? exponential(new Configuration()) : Restarts.NONE;
        }
        return switch (type.get().strip().toLowerCase(Locale.ROOT)) {
            case "none", "off", "disable" -> Restarts.NONE;
            case "fixed-delay", "fixeddelay" ->
                new Restarts.FixedDelay(
                        count(from, RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS),
                        millis(from, RESTART_STRATEGY_FIXED_DELAY_DELAY));
            case "failure-rate", "failurerate" ->
                new Restarts.FailureRate(
                        count(from, RESTART_STRATEGY_FAILURE_RATE_MAX_FAILURES_PER_INTERVAL),
                        positiveMillis(from, RESTART_STRATEGY_FAILURE_RATE_FAILURE_RATE_INTERVAL),
                        millis(from, RESTART_STRATEGY_FAILURE_RATE_DELAY));
            case "exponential-delay", "exponentialdelay" -> exponential(from);
            default ->
                throw new IllegalArgumentException(
                        RESTART_STRATEGY + " must be none, fixed-delay, failure-rate or exponential-delay, but is \""
                                + type.get() + "\".");
        };
    }

    /** Throws if the strategy that {@code from} names makes no sense. */
    public static void check(Configuration from) {
        read(from, false);
    }

    private static Restarts.ExponentialDelay exponential(Configuration from) {
        long firstMillis = positiveMillis(from, RESTART_STRATEGY_EXPONENTIAL_DELAY_INITIAL_BACKOFF);
        long maxMillis = millis(from, RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF);
        double multiplier = requireNonNull(from.get(RESTART_STRATEGY_EXPONENTIAL_DELAY_BACKOFF_MULTIPLIER));
        double jitter = requireNonNull(from.get(RESTART_STRATEGY_EXPONENTIAL_DELAY_JITTER_FACTOR));
        require(
                maxMillis >= firstMillis,
                from,
                RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF,
                "at least the first wait, " + firstMillis + " ms");
        require(multiplier >= 1, from, RESTART_STRATEGY_EXPONENTIAL_DELAY_BACKOFF_MULTIPLIER, "at least 1");
        require(jitter >= 0 && jitter <= 1, from, RESTART_STRATEGY_EXPONENTIAL_DELAY_JITTER_FACTOR, "from 0 to 1");
        return new Restarts.ExponentialDelay(
                count(from, RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS),
                firstMillis,
                maxMillis,
                multiplier,
                jitter,
                positiveMillis(from, RESTART_STRATEGY_EXPONENTIAL_DELAY_RESET_BACKOFF_THRESHOLD));
    }

    private static int count(Configuration from, ConfigOption<Integer> option) {
        int count = requireNonNull(from.get(option));
        require(count >= 0, from, option, "at least 0");
        return count;
    }

    private static long millis(Configuration from, ConfigOption<Duration> option) {
        return Durations.nonNegativeMillis(requireNonNull(from.get(option)), option.key());
    }

    private static long positiveMillis(Configuration from, ConfigOption<Duration> option) {
        return Durations.positiveMillis(requireNonNull(from.get(option)), option.key());
    }

    private static void require(boolean holds, Configuration from, ConfigOption<?> option, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(option + " must be " + rule + ", but is " + from.get(option) + ".");
        }
    }
}
