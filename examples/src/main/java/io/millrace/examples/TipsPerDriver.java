package io.millrace.examples;

import io.millrace.functions.Collector;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.Aggregates;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.TumblingEventTimeWindows;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Adds up each driver's tips for each hour, from rides that are reported slightly out of order. */
public final class TipsPerDriver {
    record Ride(String driver, long endMillis, long tipCents) {}

    private TipsPerDriver() {}

    /** Runs the job, which prints a line for each driver as each hour closes. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        env.fromData(rides())
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Ride>forBoundedOutOfOrderness(Duration.ofMinutes(5))
                        .withTimestampAssigner((ride, previous) -> ride.endMillis()))
                .keyBy(Ride::driver)
                .window(TumblingEventTimeWindows.of(Duration.ofHours(1)))
                .aggregate(Aggregates.sum(Ride::tipCents), TipsPerDriver::describe)
                .print();
        env.execute("Tips per driver");
    }

    private static void describe(String driver, TimeWindow hour, Iterable<Long> cents, Collector<String> out) {
        BigDecimal tips = BigDecimal.valueOf(cents.iterator().next(), 2);
        out.collect("hour from %s  %s  tips %6s".formatted(Instant.ofEpochMilli(hour.getStart()), driver, tips));
    }

    /** Four hours of rides. One is reported every three minutes, up to five minutes after it ended. */
    static List<Ride> rides() {
        Random random = new Random(7);
        Instant opening = Instant.parse("2025-06-02T08:00:00Z");
        List<Ride> rides = new ArrayList<>();
        for (int minute = 5; minute < 240; minute += 3) {
            Instant end = opening.plusSeconds(60L * minute - random.nextInt(300));
            rides.add(new Ride("driver-" + (1 + random.nextInt(4)), end.toEpochMilli(), 25L * random.nextInt(4, 40)));
        }
        return rides;
    }
}
