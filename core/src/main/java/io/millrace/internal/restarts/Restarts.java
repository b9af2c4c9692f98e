package io.millrace.internal.restarts;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** A restart strategy. It is immutable: what a job has been through is in its {@link Backoff}. */
public sealed interface Restarts extends Serializable {
    Restarts NONE = new FixedDelay(0, 0);

    /** Whether a failure can lead to a restart. */
    boolean isEnabled();

    Backoff newBackoff();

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
