package io.millrace.stream;

import static io.millrace.stream.Feed.ascending;
import static io.millrace.stream.Feed.await;
import static io.millrace.stream.Feed.source;
import static io.millrace.stream.Feed.watermarksOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.functions.Collector;
import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessFunction;
import io.millrace.job.JobClient;
import io.millrace.testing.Jobs;
import io.millrace.testing.Waiting;
import io.millrace.time.IngestionTimeAssigner;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.TumblingEventTimeWindows;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatermarkClockTest {
    private static final Duration QUIET = Duration.ofMillis(16);

    private final StreamExecutionEnvironment env = Jobs.env();

    @BeforeEach
    void tickOften() {
        env.getConfig().setAutoWatermarkInterval(5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aQuietStreamEmitsItsLastWindow(boolean pulled) throws Exception {
        WatermarkStrategy<Long> strategy = ascending().withClockAdvance(QUIET);
        DataStream<Long> times = pulled
                ? source(env, strategy, Feed.of(1, 2))
                : env.addSource(new Waiting<>(List.of(1L, 2L))).assignTimestampsAndWatermarks(strategy);
        assertThat(times.windowAll(TumblingEventTimeWindows.of(Duration.ofMillis(80)))
                        .reduce(Long::sum)
                        .executeAndCollect(1))
                .containsExactly(3L);
    }

    @Test
    void eventTimeMovesOnFromTheLastWatermarkAndNoFasterThanTheClock() throws Exception {
        Feed feed = Feed.of(1001);
        BlockingQueue<Long> watermarks = watermarksOf(source(env, ascending().withClockAdvance(QUIET), feed));
        long start = System.nanoTime();
        try (JobClient job = env.executeAsync()) {
            assertThat(watermarks.take()).isEqualTo(1000);
            for (int tick = 0; tick < 10; tick++) {
                long watermark = watermarks.take();
                assertThat(watermark).isBetween(1016L, 1000 + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
            }
            feed.add(5_000_001);
            await(() -> watermarks.stream().anyMatch(watermark -> watermark > 5_000_000));
            assertThat(watermarks)
                    .contains(5_000_000L)
                    .noneMatch(watermark -> watermark > 5_000_000 && watermark < 5_000_016);
        }
    }

    @Test
    void eventTimeStandsStillWhileTheSourceIsOnlyBackPressured() throws Exception {
        DataStream<Long> times = source(
                env, ascending().withClockAdvance(QUIET), Feed.of(1, 2, 3).end());
        DataStream<Long> slow =
                AsyncDataStream.orderedWait(times, new Answers.Fallback<>(), 60, TimeUnit.MILLISECONDS, 1);
        assertThat(Jobs.trace(slow)).containsExactly("1 at 1", "W0", "2 at 2", "W1", "3 at 3", "W2");
    }

    @Test
    void anIdleStreamStillAdvancesAndTheAdvanceBridgesAGapForTheJumpLimit() throws Exception {
        Feed feed = Feed.of(1);
        WatermarkStrategy<Long> strategy = ascending()
                .withIdleness(QUIET)
                .withClockAdvance(QUIET)
                .withMaxTimestampJump(Duration.ofMillis(20), new OutputTag<>("too far"));
        DataStream<Long> times = source(env, strategy, feed);
        List<Long> accepted = Jobs.collect(times);
        BlockingQueue<Long> watermarks = watermarksOf(times);
        try (JobClient job = env.executeAsync()) {
            await(() -> watermarks.stream().anyMatch(watermark -> watermark >= 90));
            feed.add(100).end();
            job.await();
        }
        assertThat(accepted).containsExactly(1L, 100L);
    }

    @Test
    void ingestionTimeClosesWindowsWithoutFurtherRecords() throws Exception {
        DataStream<Long> sums = source(env, WatermarkStrategy.forIngestionTime(), Feed.of(7), Feed.of())
                .windowAll(TumblingEventTimeWindows.of(Duration.ofMillis(20)))
                .reduce(Long::sum);
        assertThat(sums.executeAndCollect(1)).containsExactly(7L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ingestionTimestampsComeFromTheClockAndAreNeverLate(boolean followsTheClock) throws Exception {
        WatermarkStrategy<Long> strategy = followsTheClock
                ? WatermarkStrategy.forIngestionTime()
                : WatermarkStrategy.<Long>forMonotonousTimestamps()
                        .withTimestampAssigner(context -> new IngestionTimeAssigner<>());
        long start = System.currentTimeMillis();
        List<Long> onTime = Jobs.run(env.fromSequence(1, 30)
                .assignTimestampsAndWatermarks(strategy)
                .process(new ProcessFunction<Long, Long>() {
                    @Override
                    public void processElement(Long n, Context context, Collector<Long> out) throws Exception {
                        Thread.sleep(1);
                        if (context.timestamp() > context.timerService().currentWatermark()) {
                            out.collect(context.timestamp());
                        }
                    }
                }));
        long end = System.currentTimeMillis();
        assertThat(onTime).hasSize(30).isSorted().allMatch(time -> time >= start && time <= end);
        assertThat(onTime.get(29)).isGreaterThan(onTime.get(0));
    }
}
