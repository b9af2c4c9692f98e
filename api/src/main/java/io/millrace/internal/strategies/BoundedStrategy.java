package io.millrace.internal.strategies;

import io.millrace.time.BoundedOutOfOrdernessWatermarks;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkGeneratorSupplier;
import io.millrace.time.WatermarkStrategy;
import java.time.Duration;
import java.util.Objects;

/** Allows disorder up to a bound, which is checked while the job is built. */
public final class BoundedStrategy<T> implements WatermarkStrategy<T> {
    private static final long serialVersionUID = 1L;

    private static final Duration LARGEST_BOUND = Duration.ofMillis(Long.MAX_VALUE);

    private final long boundMillis;

    public BoundedStrategy(Duration bound) {
        boundMillis = boundMillis(bound);
    }

    /** Returns the bound in milliseconds, or refuses it. */
    public static long boundMillis(Duration bound) {
        Objects.requireNonNull(bound, "maxOutOfOrderness must not be null.");
        if (bound.isNegative() || bound.compareTo(LARGEST_BOUND) > 0) {
            throw new IllegalArgumentException(
                    "maxOutOfOrderness must be from 0 to Long.MAX_VALUE milliseconds, but is " + bound + ".");
        }
        return bound.toMillis();
    }

    @Override
    public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
        return new BoundedOutOfOrdernessWatermarks<>(Duration.ofMillis(boundMillis));
    }
}
