package io.millrace.internal.strategies;

import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkGeneratorSupplier;
import io.millrace.time.WatermarkStrategy;
import java.util.Objects;

/** Takes watermarks from a user's generators. */
public final class GeneratorStrategy<T> implements WatermarkStrategy<T> {
    private static final long serialVersionUID = 1L;

    private final WatermarkGeneratorSupplier<T> generators;

    public GeneratorStrategy(WatermarkGeneratorSupplier<T> generators) {
        this.generators = Objects.requireNonNull(generators, "The watermark generator supplier must not be null.");
    }

    @Override
    public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
        return generators.createWatermarkGenerator(context);
    }
}
