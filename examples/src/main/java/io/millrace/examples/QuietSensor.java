package io.millrace.examples;

import io.millrace.functions.OutputTag;
import io.millrace.io.SourceFunction;
import io.millrace.stream.SingleOutputStreamOperator;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.TumblingEventTimeWindows;
import java.time.Duration;

/** Sums the readings of a sensor that once reports a wild date, and then falls silent without ending its stream. */
public final class QuietSensor {
    record Measurement(long millis, long litres) {}

    private QuietSensor() {}

    /** Prints the reading that was set aside and the sum of each second, including the last. */
    public static void main(String[] args) throws Exception {
        OutputTag<Measurement> tooFarAhead = new OutputTag<>("too far ahead");
        WatermarkStrategy<Measurement> strategy = WatermarkStrategy.<Measurement>forMonotonousTimestamps()
                .withTimestampAssigner((measurement, previous) -> measurement.millis())
                .withMaxTimestampJump(Duration.ofHours(1), tooFarAhead)
                .withClockAdvance(Duration.ofMillis(500));

        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        SingleOutputStreamOperator<Measurement> measurements =
                env.addSource(new Sensor()).assignTimestampsAndWatermarks(strategy);
        measurements
                .map(Measurement::litres)
                .windowAll(TumblingEventTimeWindows.of(Duration.ofSeconds(1)))
                .reduce(Long::sum)
                .map(litres -> litres + " litres")
                .union(measurements.getSideOutput(tooFarAhead).map(wild -> "set aside: " + wild))
                .executeAndCollect(3)
                .forEach(System.out::println);
    }

    private static final class Sensor implements SourceFunction<Measurement> {
        private static final long serialVersionUID = 1L;

        @Override
        public void run(SourceContext<Measurement> out) throws InterruptedException {
            for (long millis = 0; millis < 2000; millis += 250) {
                out.collect(new Measurement(millis == 500 ? 4_102_444_800_000L : millis, 10));
            }
            Thread.sleep(Long.MAX_VALUE);
        }

        @Override
        public void cancel() {} // The interrupt that follows ends the sleep.
    }
}
