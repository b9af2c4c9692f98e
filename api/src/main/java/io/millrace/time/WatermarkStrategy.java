package io.millrace.time;

import io.millrace.internal.strategies.AssigningStrategy;
import io.millrace.internal.strategies.BoundedStrategy;
import io.millrace.internal.strategies.GeneratorStrategy;
import io.millrace.internal.strategies.MonotonousStrategy;
import io.millrace.internal.strategies.NoWatermarksStrategy;
import java.time.Duration;

/**
 * Says how a stream gets its timestamps and watermarks. A strategy is serializable if its parts are.
 *
 * <p>The built-in strategies advance with each element and not on a clock, so the same input always gives the same late
 * elements.
 *
 * @param <T> the type of the elements
 */
public interface WatermarkStrategy<T> extends TimestampAssignerSupplier<T>, WatermarkGeneratorSupplier<T> {
    @Override
    WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context);

    /** Returns the assigner for one subtask. By default, elements keep the timestamps that they have. */
    @Override
    default TimestampAssigner<T> createTimestampAssigner(TimestampAssignerSupplier.Context context) {
        return new RecordTimestampAssigner<>();
    }

    /** Returns a strategy with these watermarks, and timestamps from the supplier's assigners. */
    default WatermarkStrategy<T> withTimestampAssigner(TimestampAssignerSupplier<T> timestampAssigner) {
        return new AssigningStrategy<>(this, timestampAssigner);
    }

    /** Returns a strategy with these watermarks, and timestamps from the assigner. */
    default WatermarkStrategy<T> withTimestampAssigner(SerializableTimestampAssigner<T> timestampAssigner) {
        return new AssigningStrategy<>(this, TimestampAssignerSupplier.of(timestampAssigner));
    }

    /** Returns a strategy for timestamps that never fall: see {@link AscendingTimestampsWatermarks}. */
    static <T> WatermarkStrategy<T> forMonotonousTimestamps() {
        return new MonotonousStrategy<>();
    }

    /**
     * Returns a strategy for timestamps that are at most {@code maxOutOfOrderness} below the largest so far: see
     * {@link BoundedOutOfOrdernessWatermarks}.
     *
     * @throws IllegalArgumentException if the bound is negative, or more milliseconds than a {@code long} holds
     */
    static <T> WatermarkStrategy<T> forBoundedOutOfOrderness(Duration maxOutOfOrderness) {
        return new BoundedStrategy<>(maxOutOfOrderness);
    }

    /** Returns a strategy whose watermarks come from the supplier's generators. */
    static <T> WatermarkStrategy<T> forGenerator(WatermarkGeneratorSupplier<T> generatorSupplier) {
        return new GeneratorStrategy<>(generatorSupplier);
    }

    /** Returns a strategy under which event time stands still until the input ends. */
    static <T> WatermarkStrategy<T> noWatermarks() {
        return new NoWatermarksStrategy<>();
    }
}
