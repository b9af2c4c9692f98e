package io.millrace.internal.strategies;

import io.millrace.time.TimestampAssigner;
import io.millrace.time.TimestampAssignerSupplier;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkGeneratorSupplier;
import io.millrace.time.WatermarkStrategy;

/** Another strategy, with one more option. */
public final class OptionStrategy<T> implements WatermarkStrategy<T> {
    private static final long serialVersionUID = 1L;

    private final WatermarkStrategy<T> base;
    private final StrategyOption option;

    public OptionStrategy(WatermarkStrategy<T> base, StrategyOption option) {
        this.base = base;
        this.option = option;
    }

    @Override
    public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
        WatermarkGenerator<T> generator = base.createWatermarkGenerator(context);
        if (context instanceof StrategyContext engine) {
            engine.add(option);
        }
        return generator;
    }

    @Override
    public TimestampAssigner<T> createTimestampAssigner(TimestampAssignerSupplier.Context context) {
        return base.createTimestampAssigner(context);
    }
}
