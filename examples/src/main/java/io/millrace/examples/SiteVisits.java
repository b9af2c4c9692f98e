package io.millrace.examples;

import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.Aggregates;
import io.millrace.windows.EventTimeSessionWindows;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.WindowFunction;
import java.time.Duration;

/** Divides each user's clicks into visits, which end after half an hour of silence. */
public final class SiteVisits {
    private static final long MINUTE = Duration.ofMinutes(1).toMillis();

    private SiteVisits() {}

    /** Prints each visit once the watermark has passed its end. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        WindowFunction<Long, String, Long, TimeWindow> describe =
                (user, visit, clicks, out) -> out.collect("user %d from minute %d: %d clicks"
                        .formatted(
                                user,
                                visit.getStart() / MINUTE,
                                clicks.iterator().next()));

        env.fromSequence(0, 11)
                .map(n -> new Click(n % 2, (5 * n + n / 8 * 60) * MINUTE))
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Click>forMonotonousTimestamps()
                        .withTimestampAssigner((click, previous) -> click.time()))
                .keyBy(Click::user)
                .window(EventTimeSessionWindows.withGap(Duration.ofMinutes(30)))
                .aggregate(Aggregates.count(), describe)
                .print();
        env.execute();
    }

    private record Click(long user, long time) {}
}
