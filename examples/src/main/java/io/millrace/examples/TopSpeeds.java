package io.millrace.examples;

import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.DeltaFunction;
import io.millrace.windows.DeltaTrigger;
import io.millrace.windows.GlobalWindows;
import io.millrace.windows.TimeEvictor;
import java.time.Duration;

/** Each time that a car has gone more than a kilometre further, reports its top speed in the last half minute. */
public final class TopSpeeds {
    private TopSpeeds() {}

    /** The trigger says when to report, and the evictor what to report on. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        DeltaFunction<Sample> distance = (older, newer) -> newer.metres() - older.metres();

        env.fromSequence(0, 12)
                .map(n -> new Sample("red", 100 + n * 7 % 20, 300.0 * n, 10_000 * n))
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Sample>forMonotonousTimestamps()
                        .withTimestampAssigner((sample, previous) -> sample.time()))
                .keyBy(Sample::car)
                .window(GlobalWindows.create())
                .trigger(DeltaTrigger.of(1000, distance))
                .evictor(TimeEvictor.of(Duration.ofSeconds(30)))
                .reduce((fastest, next) -> next.speed() > fastest.speed() ? next : fastest)
                .map(top -> "%s: %d km/h at second %d".formatted(top.car(), top.speed(), top.time() / 1000))
                .print();
        env.execute();
    }

    private record Sample(String car, long speed, double metres, long time) {}
}
