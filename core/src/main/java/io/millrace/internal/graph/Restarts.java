package io.millrace.internal.graph;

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
import io.millrace.internal.flow.Durations;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** A restart strategy. It is immutable: what a job has been through is in its {@link Backoff}. */
public sealed interface Restarts extends Serializable {
    Restarts NONE = new FixedDelay(0, 0);

    /** Whether a failure can lead to a restart. */
    boolean isEnabled();

    Backoff newBackoff();

    /** Reads the strategy that {@code from} names. As in Flink, the keys of one that it does not name are not read. */
    static Restarts of(Configuration from, boolean checkpoints) {
        Optional<String> type = from.getOptional(RESTART_STRATEGY);
        if (type.isEmpty()) {
            return byDefault(checkpoints);
        }
        return switch (type.get().strip().toLowerCase(Locale.ROOT)) {
            case "none", "off", "disable" -> NONE;
            case "fixed-delay", "fixeddelay" ->
                new FixedDelay(
                        count(from, RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS),
                        millis(from, RESTART_STRATEGY_FIXED_DELAY_DELAY));
            case "failure-rate", "failurerate" ->
                new FailureRate(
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

    /** The strategy of a job that names none. */
    static Restarts byDefault(boolean checkpoints) {
        return checkpoints ? exponential(new Configuration()) : NONE;
    }

    /** Throws if the strategy that {@code from} names makes no sense. */
    static void check(Configuration from) {
        of(from, false);
    }

    private static ExponentialDelay exponential(Configuration from) {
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
        return new ExponentialDelay(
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

    /** A number of restarts in all. */
    record FixedDelay(int attempts, long delayMillis) implements Restarts {
        @Override
        public boolean isEnabled() {
            return attempts > 0;
        }

        @Override
        public Backoff newBackoff() {
            AtomicLong failures = new AtomicLong();
            return nowMillis -> failures.incrementAndGet() <= attempts ? delayMillis : Backoff.GIVE_UP;
        }
    }

    /** A number of restarts within any one interval. */
    record FailureRate(int maxFailures, long intervalMillis, long delayMillis) implements Restarts {
        @Override
        public boolean isEnabled() {
            return maxFailures > 0;
        }

        @Override
        public Backoff newBackoff() {
            Deque<Long> recent = new ArrayDeque<>();
            return nowMillis -> {
                recent.addLast(nowMillis);
                while (nowMillis - recent.getFirst() > intervalMillis) {
                    recent.removeFirst();
                }
                return recent.size() <= maxFailures ? delayMillis : Backoff.GIVE_UP;
            };
        }
    }

    /** Waits that grow, until the job has run for {@code resetMillis}. */
    record ExponentialDelay(
            int attempts, long firstMillis, long maxMillis, double multiplier, double jitter, long resetMillis)
            implements Restarts {
        @Override
        public boolean isEnabled() {
            return attempts > 0;
        }

        @Override
        public Backoff newBackoff() {
            return new Backoff() {
                private long restarts;
                private long failedAtMillis;
                private long waitMillis;

                @Override
                public long onFailure(long nowMillis) {
                    if (nowMillis - failedAtMillis - waitMillis > resetMillis) {
                        restarts = 0;
                    }
                    if (restarts == attempts) {
                        return GIVE_UP;
                    }
                    double grown =
                            Math.min((double) maxMillis, firstMillis * Math.pow(multiplier, (double) restarts++));
                    long jittered = Math.round(
                            grown * (1 + jitter * ThreadLocalRandom.current().nextDouble(-1, 1)));
                    failedAtMillis = nowMillis;
                    waitMillis = Math.max(firstMillis, Math.min(maxMillis, jittered));
                    return waitMillis;
                }
            };
        }
    }
}
