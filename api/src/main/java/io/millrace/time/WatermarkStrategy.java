package io.millrace.time;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.OutputTag;
import io.millrace.internal.durations.Durations;
import io.millrace.internal.strategies.AssigningStrategy;
import io.millrace.internal.strategies.BoundedStrategy;
import io.millrace.internal.strategies.GeneratorStrategy;
import io.millrace.internal.strategies.IngestionStrategy;
import io.millrace.internal.strategies.MonotonousStrategy;
import io.millrace.internal.strategies.NoWatermarksStrategy;
import io.millrace.internal.strategies.OptionStrategy;
import io.millrace.internal.strategies.StrategyOption;
import java.time.Duration;

/**
 * Says how a stream gets its timestamps and watermarks. A strategy is serializable if its parts are.
 *
 * <p>Unless they are asked to use the clock, the built-in strategies advance with each element, so the same input
 * always gives the same late elements.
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

    /**
     * Returns this strategy, with each split or subtask marked idle once it has had no element for {@code idleTimeout},
     * so that it no longer holds back the watermark of the others. Its next element ends that. Time in which it was
     * back-pressured, paused by alignment or waiting for its turn does not count.
     *
     * @throws IllegalArgumentException if the timeout is under 1 ms
     */
    default WatermarkStrategy<T> withIdleness(Duration idleTimeout) {
        return new OptionStrategy<>(
                this, new StrategyOption.Idleness(Durations.positiveMillis(idleTimeout, "An idle timeout")));
    }

    /**
     * Returns this strategy, with event time moving on with the clock while the input is silent, so that a quiet stream
     * emits its last windows. Once a split or subtask has had no element for {@code quietPeriod}, its watermark is the
     * one that it had plus the length of the silence, which is measured as for {@link #withIdleness}. Elements that
     * were only delayed on their way may then be late.
     *
     * @throws IllegalArgumentException if the period is under 1 ms
     */
    default WatermarkStrategy<T> withClockAdvance(Duration quietPeriod) {
        return new OptionStrategy<>(
                this, new StrategyOption.ClockAdvance(Durations.positiveMillis(quietPeriod, "A quiet period")));
    }

    /**
     * Returns this strategy, with a guard against timestamps far in the future, one of which would make all later
     * elements late. An element that is more than {@code maxJump} ahead of both the largest timestamp and the watermark
     * of its split or subtask goes to the side output, and does not move event time. The first element is measured
     * against the wall clock.
     *
     * <p>Choose a limit above the stream's longest real gap: the elements after a longer one are all set aside, unless
     * {@link #withClockAdvance} has bridged it.
     *
     * @param sideOutput is read with {@code getSideOutput} on the source or operator that is given this strategy
     * @throws IllegalArgumentException if the limit is under 1 ms
     */
    default WatermarkStrategy<T> withMaxTimestampJump(Duration maxJump, OutputTag<T> sideOutput) {
        long millis = Durations.positiveMillis(maxJump, "The maximum timestamp jump");
        return new OptionStrategy<>(this, new StrategyOption.MaxJump(millis, sideOutput.getId()));
    }

    /**
     * Returns this strategy, with each split paused while its watermark is more than {@code maxAllowedWatermarkDrift}
     * ahead of the slowest split in the group, in any subtask of any source of the job. Splits that have finished or
     * are idle hold nobody back.
     *
     * <p>It works in {@code fromSource}. In {@code assignTimestampsAndWatermarks}, and so behind a {@code
     * SourceFunction}, there is no split to pause: it has no effect there but a warning.
     *
     * @throws IllegalArgumentException if the drift is negative
     */
    default WatermarkStrategy<T> withWatermarkAlignment(String watermarkGroup, Duration maxAllowedWatermarkDrift) {
        long millis = Durations.nonNegativeMillis(maxAllowedWatermarkDrift, "The allowed watermark drift");
        return new OptionStrategy<>(
                this, new StrategyOption.Alignment(requireNonNull(watermarkGroup, "watermarkGroup"), millis));
    }

    /** The same. {@code updateInterval} has no effect, since splits see each other's watermarks after every batch. */
    default WatermarkStrategy<T> withWatermarkAlignment(
            String watermarkGroup, Duration maxAllowedWatermarkDrift, Duration updateInterval) {
        return withWatermarkAlignment(watermarkGroup, maxAllowedWatermarkDrift);
    }

    /**
     * Returns a strategy that stamps elements with the wall clock as they arrive. The watermark follows the clock, also
     * between elements, and no element is ever late.
     */
    static <T> WatermarkStrategy<T> forIngestionTime() {
        return new IngestionStrategy<>();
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
