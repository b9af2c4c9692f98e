package io.millrace.internal.strategies;

import io.millrace.time.NoWatermarksGenerator;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkGeneratorSupplier;
import io.millrace.time.WatermarkStrategy;

/** Emits no watermarks. */
public final class NoWatermarksStrategy<T> implements WatermarkStrategy<T> {
    private static final long serialVersionUID = 1L;

    @Override
    public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
        return new NoWatermarksGenerator<>();
    }
}
