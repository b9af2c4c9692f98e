package io.millrace.internal.strategies;

import io.millrace.time.AscendingTimestampsWatermarks;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkGeneratorSupplier;
import io.millrace.time.WatermarkStrategy;

/** Allows no disorder. */
public final class MonotonousStrategy<T> implements WatermarkStrategy<T> {
    private static final long serialVersionUID = 1L;

    @Override
    public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
        return new AscendingTimestampsWatermarks<>();
    }
}
