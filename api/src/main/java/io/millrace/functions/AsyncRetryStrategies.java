package io.millrace.functions;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The built-in retry strategies. As in Flink, {@code maxAttempts} counts the retries, so an element is tried at most
 * {@code maxAttempts + 1} times. If the last answer still calls for a retry, it stands.
 */
public final class AsyncRetryStrategies {
    /** Accepts every first answer. */
    public static final AsyncRetryStrategy<Object> NO_RETRY_STRATEGY =
            new FixedDelayRetryStrategy<>(0, 0, new RetryConditions<>(null, null));

    private AsyncRetryStrategies() {}

    private static void require(boolean holds, String rule, Object value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but is " + value + ".");
        }
    }

    /**
     * Waits the same time before each retry.
     *
     * @param <OUT> the type of the results
     */
    public static final class FixedDelayRetryStrategy<OUT> implements AsyncRetryStrategy<OUT> {
        private static final long serialVersionUID = 1L;

        private final int maxAttempts;
        private final long backoffTimeMillis;
        private final RetryConditions<OUT> conditions;

        private FixedDelayRetryStrategy(int maxAttempts, long backoffTimeMillis, RetryConditions<OUT> conditions) {
            this.maxAttempts = maxAttempts;
            this.backoffTimeMillis = backoffTimeMillis;
            this.conditions = conditions;
        }

        @Override
        public boolean canRetry(int currentAttempts) {
            return currentAttempts <= maxAttempts;
        }

        @Override
        public long getBackoffTimeMillis(int currentAttempts) {
            return backoffTimeMillis;
        }

        @Override
        public AsyncRetryPredicate<OUT> getRetryPredicate() {
            return conditions;
        }
    }

    /**
     * Builds a {@link FixedDelayRetryStrategy}.
     *
     * @param <OUT> the type of the results
     */
    public static final class FixedDelayRetryStrategyBuilder<OUT> {
        private final int maxAttempts;
        private final long backoffTimeMillis;
        private @Nullable Predicate<? super Collection<OUT>> onResult;
        private @Nullable Predicate<Throwable> onException;

        /** Begins a strategy of up to {@code maxAttempts} retries. Both numbers must be positive. */
        public FixedDelayRetryStrategyBuilder(int maxAttempts, long backoffTimeMillis) {
            require(maxAttempts > 0, "maxAttempts must be at least 1", maxAttempts);
            require(backoffTimeMillis > 0, "backoffTimeMillis must be at least 1", backoffTimeMillis);
            this.maxAttempts = maxAttempts;
            this.backoffTimeMillis = backoffTimeMillis;
        }

        /** Retries after results that pass this test. */
        public FixedDelayRetryStrategyBuilder<OUT> ifResult(Predicate<? super Collection<OUT>> predicate) {
            onResult = requireNonNull(predicate, "predicate");
            return this;
        }

        /** Retries after failures that pass this test. */
        public FixedDelayRetryStrategyBuilder<OUT> ifException(Predicate<Throwable> predicate) {
            onException = requireNonNull(predicate, "predicate");
            return this;
        }

        /** Returns the strategy. */
        public FixedDelayRetryStrategy<OUT> build() {
            return new FixedDelayRetryStrategy<>(
                    maxAttempts, backoffTimeMillis, new RetryConditions<>(onResult, onException));
        }
    }

    /**
     * Waits longer before each retry of an element. The delay depends on that element's attempts alone.
     *
     * @param <OUT> the type of the results
     */
    public static final class ExponentialBackoffDelayRetryStrategy<OUT> implements AsyncRetryStrategy<OUT> {
        private static final long serialVersionUID = 1L;

        private final int maxAttempts;
        private final long initialDelay;
        private final long maxRetryDelay;
        private final double multiplier;
        private final RetryConditions<OUT> conditions;

        /** Creates the strategy that the builder would. A test that is null never holds. */
        public ExponentialBackoffDelayRetryStrategy(
                int maxAttempts,
                long initialDelay,
                long maxRetryDelay,
                double multiplier,
                @Nullable Predicate<? super Collection<OUT>> resultPredicate,
                @Nullable Predicate<Throwable> exceptionPredicate) {
            require(maxAttempts >= 0, "maxAttempts must not be negative", maxAttempts);
            require(initialDelay >= 0, "initialDelay must not be negative", initialDelay);
            require(maxRetryDelay >= 0, "maxRetryDelay must not be negative", maxRetryDelay);
            require(multiplier > 0, "multiplier must be above 0", multiplier);
            this.maxAttempts = maxAttempts;
            this.initialDelay = initialDelay;
            this.maxRetryDelay = maxRetryDelay;
            this.multiplier = multiplier;
            this.conditions = new RetryConditions<>(resultPredicate, exceptionPredicate);
        }

        @Override
        public boolean canRetry(int currentAttempts) {
            return currentAttempts <= maxAttempts;
        }

        @Override
        public long getBackoffTimeMillis(int currentAttempts) {
            long delay = initialDelay;
            long previous = -1;
            for (int attempt = 1; attempt < currentAttempts && delay != previous; attempt++) {
                previous = delay;
                delay = Math.min((long) (delay * multiplier), maxRetryDelay);
            }
            return delay;
        }

        @Override
        public AsyncRetryPredicate<OUT> getRetryPredicate() {
            return conditions;
        }
    }

    /**
     * Builds an {@link ExponentialBackoffDelayRetryStrategy}.
     *
     * @param <OUT> the type of the results
     */
    public static final class ExponentialBackoffDelayRetryStrategyBuilder<OUT> {
        private final int maxAttempts;
        private final long initialDelay;
        private final long maxRetryDelay;
        private final double multiplier;
        private @Nullable Predicate<? super Collection<OUT>> onResult;
        private @Nullable Predicate<Throwable> onException;

        /**
         * Begins a strategy of up to {@code maxAttempts} retries. The first waits {@code initialDelay} milliseconds,
         * and each further one {@code multiplier} times as long as the last, up to {@code maxRetryDelay}.
         */
        public ExponentialBackoffDelayRetryStrategyBuilder(
                int maxAttempts, long initialDelay, long maxRetryDelay, double multiplier) {
            this.maxAttempts = maxAttempts;
            this.initialDelay = initialDelay;
            this.maxRetryDelay = maxRetryDelay;
            this.multiplier = multiplier;
        }

        /** Retries after results that pass this test. */
        public ExponentialBackoffDelayRetryStrategyBuilder<OUT> ifResult(Predicate<? super Collection<OUT>> predicate) {
            onResult = requireNonNull(predicate, "predicate");
            return this;
        }

        /** Retries after failures that pass this test. */
        public ExponentialBackoffDelayRetryStrategyBuilder<OUT> ifException(Predicate<Throwable> predicate) {
            onException = requireNonNull(predicate, "predicate");
            return this;
        }

        /** Returns the strategy. */
        public ExponentialBackoffDelayRetryStrategy<OUT> build() {
            return new ExponentialBackoffDelayRetryStrategy<>(
                    maxAttempts, initialDelay, maxRetryDelay, multiplier, onResult, onException);
        }
    }
}
