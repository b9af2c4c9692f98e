package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.testing.Jobs;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.Aggregates;
import io.millrace.windows.TumblingEventTimeWindows;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SmallHeapTest {
    private static final long KEYS = 10_000_000;

    @Test
    void tenMillionKeysOfWindowStateNeedOnlyTheBudgetRaised() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Process job = new ProcessBuilder(
                        java.toString(),
                        "-Xmx64m",
                        "-Dmillrace.memory.budget=2g",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeapTest.class.getName())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(new String(job.getInputStream().readAllBytes()).strip()).endsWith(KEYS + " keys had 2 records");
            assertThat(job.waitFor()).isZero();
        } finally {
            job.destroyForcibly();
        }
    }

    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = Jobs.env();
        AtomicLong complete = new AtomicLong();
        env.fromSequence(0, 2 * KEYS - 1)
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Long>noWatermarks().withTimestampAssigner((n, previous) -> n % 1000))
                .keyBy(n -> n / 2 * 0x9E3779B97F4A7C15L)
                .window(TumblingEventTimeWindows.of(Duration.ofSeconds(1)))
                .aggregate(Aggregates.count())
                .forEach(count -> complete.addAndGet(count == 2 ? 1 : 0));
        env.execute();
        System.out.println(complete + " keys had 2 records");
    }
}
