package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.functions.MapFunction;
import io.millrace.internal.memory.Page;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.testing.Jobs;
import io.millrace.testing.LeavesNothingBehind;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.Aggregates;
import io.millrace.windows.TumblingEventTimeWindows;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FullHeapTest {
    @ParameterizedTest
    @ValueSource(strings = {"windows", "function"})
    void aJobThatFillsTheHeapFailsAndFreesItsMemory(String filler) throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String classPath = System.getProperty("java.class.path");
        Process job = new ProcessBuilder(
                        java.toString(), "-Xmx32m", "-cp", classPath, FullHeapTest.class.getName(), filler)
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(new String(job.getInputStream().readAllBytes()))
                    .doesNotContain("UncaughtExceptionHandler", "Exception in thread")
                    .contains("OutOfMemoryError", "160 blocks fit", "0 threads and at most a page left");
        } finally {
            job.destroyForcibly();
        }
    }

    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = Jobs.env();
        env.getConfig().setMemoryBudget(2L << 30);
        boolean windows = args[0].equals("windows");
        env.fromSequence(0, 100_000_000)
                .map(new Hoarder(!windows))
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Long>noWatermarks().withTimestampAssigner((n, previous) -> windows ? n : 0))
                .keyBy(n -> n % 10)
                .window(TumblingEventTimeWindows.of(Duration.ofMillis(1)))
                .aggregate(Aggregates.count());
        try (JobClient job = env.executeAsync()) {
            job.await();
        } catch (JobExecutionException e) {
            byte[][] roomAgain = new byte[160][100_000];
            System.out.println(roomAgain.length + " blocks fit while the failure is held");
            // The heap can run out between the allocation of a page and the note of who has it.
            String memory = Page.liveBytes() <= 64 * 1024 ? "at most a page" : Page.liveBytes() + " bytes";
            System.out.println(e + "\n" + LeavesNothingBehind.jobThreads().size() + " threads and " + memory + " left");
        }
    }

    private static final class Hoarder implements MapFunction<Long, Long> {
        private static final long serialVersionUID = 1L;

        private final boolean hoards;
        private transient Object[] hoard = {};

        Hoarder(boolean hoards) {
            this.hoards = hoards;
        }

        @Override
        public Long map(Long n) {
            if (hoards) {
                hoard = new Object[] {hoard, new byte[200]};
            }
            return n;
        }
    }
}
