package io.millrace.internal.strategies;

import io.millrace.time.AscendingTimestampsWatermarks;
import io.millrace.time.TimestampAssigner;
import io.millrace.time.TimestampAssignerSupplier;
import io.millrace.time.Watermark;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkGeneratorSupplier;
import io.millrace.time.WatermarkOutput;
import io.millrace.time.WatermarkStrategy;
import java.util.function.LongSupplier;

/** Takes timestamps and watermarks from the same clock, which never runs backwards, so nothing is ever late. */
public final class IngestionStrategy<T> implements WatermarkStrategy<T> {
    private static final long serialVersionUID = 1L;

    @Override
    public TimestampAssigner<T> createTimestampAssigner(TimestampAssignerSupplier.Context context) {
        LongSupplier clock = clockOf(context);
        return (element, previous) -> clock.getAsLong();
    }

    @Override
    public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
        if (context instanceof StrategyContext engine) {
            engine.add(new StrategyOption.IngestionTime());
        }
        LongSupplier clock = clockOf(context);
        return new AscendingTimestampsWatermarks<>() {
            @Override
            public void onPeriodicEmit(WatermarkOutput output) {
                output.emitWatermark(new Watermark(clock.getAsLong() - 1));
            }
        };
    }

    private static LongSupplier clockOf(Object context) {
        return context instanceof StrategyContext engine ? engine.clock() : System::currentTimeMillis;
    }
}
