package io.millrace.internal.strategies;

import io.millrace.time.TimestampAssigner;
import io.millrace.time.TimestampAssignerSupplier;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkGeneratorSupplier;
import io.millrace.time.WatermarkStrategy;
import java.util.Objects;

/** Takes watermarks from another strategy, and replaces its timestamp assigner. */
public final class AssigningStrategy<T> implements WatermarkStrategy<T> {
    private static final long serialVersionUID = 1L;

    private final WatermarkStrategy<T> watermarks;
    private final TimestampAssignerSupplier<T> assigners;

    public AssigningStrategy(WatermarkStrategy<T> watermarks, TimestampAssignerSupplier<T> assigners) {
        this.watermarks = watermarks;
        this.assigners = Objects.requireNonNull(assigners, "The timestamp assigner supplier must not be null.");
    }

    @Override
    public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
        return watermarks.createWatermarkGenerator(context);
    }

    @Override
    public TimestampAssigner<T> createTimestampAssigner(TimestampAssignerSupplier.Context context) {
        return assigners.createTimestampAssigner(context);
    }
}
