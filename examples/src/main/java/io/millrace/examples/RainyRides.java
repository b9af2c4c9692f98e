package io.millrace.examples;

import io.millrace.stream.DataStream;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.TumblingEventTimeWindows;
import java.time.Duration;

/** Joins each bicycle ride with the rain that was measured in the same town and hour. */
public final class RainyRides {
    private static final long MINUTE = Duration.ofMinutes(1).toMillis();

    private RainyRides() {}

    /** Prints the rides that have a measurement. The others give no result. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        DataStream<Ride> rides = env.fromSequence(0, 7)
                .map(n -> new Ride(n, n % 2 == 0 ? "north" : "south", 20 * n * MINUTE))
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Ride>forMonotonousTimestamps()
                        .withTimestampAssigner((ride, previous) -> ride.time()));
        DataStream<Rain> rain = env.fromSequence(0, 1)
                .map(hour -> new Rain("north", 3 + hour, 60 * hour * MINUTE))
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Rain>forMonotonousTimestamps()
                        .withTimestampAssigner((measured, previous) -> measured.time()));

        rides.join(rain)
                .where(Ride::town)
                .equalTo(Rain::town)
                .window(TumblingEventTimeWindows.of(Duration.ofHours(1)))
                .apply((ride, measured) -> "ride " + ride.id() + " in " + measured.millimetres() + " mm of rain")
                .print();
        env.execute();
    }

    private record Ride(long id, String town, long time) {}

    private record Rain(String town, long millimetres, long time) {}
}
