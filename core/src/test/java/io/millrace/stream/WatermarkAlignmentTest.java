package io.millrace.stream;

import static io.millrace.stream.Feed.ascending;
import static io.millrace.stream.Feed.await;
import static io.millrace.stream.Feed.source;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.io.Boundedness;
import io.millrace.job.JobClient;
import io.millrace.testing.Jobs;
import io.millrace.testing.Streams;
import io.millrace.time.AscendingTimestampsWatermarks;
import io.millrace.time.WatermarkOutput;
import io.millrace.time.WatermarkStrategy;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatermarkAlignmentTest {
    private static final long DRIFT = 100;
    private static final long BATCH = 512;

    private final StreamExecutionEnvironment env = Jobs.env();

    private static WatermarkStrategy<Long> aligned(String group) {
        return ascending().withWatermarkAlignment(group, Duration.ofMillis(DRIFT));
    }

    private static void assertPausesJustBeyond(long slowest, Feed fast) throws InterruptedException {
        await(() -> fast.read.get() > slowest + DRIFT);
        Thread.sleep(30);
        assertThat(fast.read.get()).isLessThanOrEqualTo(slowest + DRIFT + BATCH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"splits", "subtasks", "sources", "sources on two threads"})
    void aSplitThatRunsAheadWaitsForTheSlowestUntilThatEnds(String across) throws Exception {
        Feed fast = Feed.range(0, 20_000).end();
        Feed slow = Feed.of(0);
        DataStream<Long> stream = switch (across) {
            case "splits" -> source(env, aligned("g"), fast, slow);
            case "subtasks" -> source(env, aligned("g"), fast, slow).setParallelism(2);
            case "sources" -> source(env, aligned("g"), fast).union(source(env, aligned("g"), slow));
            default ->
                source(env, aligned("g"), fast)
                        .union(source(env, aligned("g"), slow).disableChaining());
        };
        List<Long> results = Jobs.collect(stream);
        try (JobClient job = env.executeAsync()) {
            assertPausesJustBeyond(0, fast);
            slow.add(10_000);
            assertPausesJustBeyond(10_000, fast);
            slow.end();
            job.await();
        }
        assertThat(results).hasSize(20_003);
    }

    @Test
    void aBoundedSourceWaitsForALiveOne() throws Exception {
        Feed history = Feed.range(0, 5000).end();
        Feed live = Feed.of(0);
        List<Long> results = Jobs.collect(
                source(env, Boundedness.BOUNDED, aligned("g"), history).union(source(env, aligned("g"), live)));
        try (JobClient job = env.executeAsync()) {
            assertPausesJustBeyond(0, history);
            live.end();
            job.await();
        }
        assertThat(results).hasSize(5002);
    }

    @Test
    void anIdleSplitHoldsNobodyBackUntilItReturns() throws Exception {
        Feed fast = Feed.range(0, 5000);
        Feed quiet = Feed.of(0);
        WatermarkStrategy<Long> marksItselfIdleAtZero =
                WatermarkStrategy.forGenerator(context -> new AscendingTimestampsWatermarks<>() {
                    @Override
                    public void onEvent(Long time, long timestamp, WatermarkOutput output) {
                        super.onEvent(time, timestamp, output);
                        if (time == 0) {
                            output.markIdle();
                        }
                    }
                });
        WatermarkStrategy<Long> strategy = marksItselfIdleAtZero
                .withWatermarkAlignment("g", Duration.ofMillis(DRIFT))
                .withTimestampAssigner((time, previous) -> time);
        source(env, aligned("g"), fast).union(source(env, strategy, quiet)).forEach(time -> {});
        try (JobClient job = env.executeAsync()) {
            await(() -> fast.read.get() == 5000);
            quiet.add(6000);
            await(() -> quiet.read.get() == 6000);
            fast.add(LongStream.rangeClosed(5001, 9000).toArray());
            assertPausesJustBeyond(6000, fast);
        }
    }

    @Test
    void splitsThatTimeOutNeverSpokeOrAreInAnotherGroupHoldNobodyBack() throws Exception {
        DataStream<Long> others = source(env, aligned("g").withIdleness(Duration.ofMillis(16)), Feed.of(0))
                .disableChaining()
                .union(source(env, aligned("g"), Feed.of()), source(env, aligned("other"), Feed.of(0)));
        DataStream<Long> all = source(env, aligned("g"), Feed.range(0, 5000)).union(others);
        assertThat(all.filter(time -> time == 5000).executeAndCollect(1)).containsExactly(5000L);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void boundedSplitsOfSeveralGroupsNeverDeadlockAndKeepTheirOrder(long seed) throws Exception {
        List<Long> unaligned = readRandomSplits(seed, 1, false);
        assertThat(readRandomSplits(seed, 1, true)).isEqualTo(unaligned);
        assertThat(readRandomSplits(seed, 3, true).stream().sorted().toList())
                .isEqualTo(unaligned.stream().sorted().toList());
    }

    private static List<Long> readRandomSplits(long seed, int parallelism, boolean align) throws Exception {
        Random random = new Random(seed);
        StreamExecutionEnvironment env = Jobs.env().setParallelism(parallelism);
        DataStream<Long> all = env.fromSequence(0, 1000);
        for (int source = 0; source < 3; source++) {
            Feed[] splits = new Feed[1 + random.nextInt(5)];
            Arrays.setAll(splits, split -> {
                long from = random.nextInt(5000);
                return Feed.range(from, from + random.nextInt(2000)).end();
            });
            WatermarkStrategy<Long> strategy = align ? aligned("group " + source % 2) : ascending();
            all = all.union(source(env, Boundedness.BOUNDED, strategy, splits));
        }
        return Jobs.run(all);
    }

    @Test
    void inMidJobItWarnsThatItHasNoEffect() throws Exception {
        List<Long> results = Jobs.collect(env.fromSequence(1, 1000).assignTimestampsAndWatermarks(aligned("g")));
        assertThat(Streams.standardErrorOf(env::execute))
                .contains("withWatermarkAlignment has no effect", "fromSource");
        assertThat(results).hasSize(1000);
    }
}
