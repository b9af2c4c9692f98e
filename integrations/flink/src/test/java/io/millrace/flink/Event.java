package io.millrace.flink;

import io.millrace.time.WatermarkStrategy;
import java.time.Duration;

/** It is not serializable. Every 97th is far behind the others, and so late. */
record Event(String key, long number, long time) {
    static Event of(long number) {
        long hash = (number + 1) * 0x9E3779B97F4A7C15L >>> 40;
        return new Event("k" + hash % 23, number, 10 * number - (isLate(number) ? 5000 : hash % 40));
    }

    static WatermarkStrategy<Event> strategy() {
        return WatermarkStrategy.<Event>forBoundedOutOfOrderness(Duration.ofMillis(40))
                .withTimestampAssigner((event, previous) -> event.time);
    }

    static boolean isLate(long number) {
        return number % 97 == 96;
    }
}
