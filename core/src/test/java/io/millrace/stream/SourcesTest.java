package io.millrace.stream;

import static io.millrace.testing.Jobs.env;
import static io.millrace.testing.Jobs.run;
import static io.millrace.testing.Jobs.script;
import static io.millrace.testing.Jobs.trace;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.Shared;
import io.millrace.io.Boundedness;
import io.millrace.io.PollResult;
import io.millrace.io.PullSource;
import io.millrace.io.SourceFunction;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;
import io.millrace.job.CloseableIterator;
import io.millrace.testing.Jobs;
import io.millrace.testing.Waiting;
import io.millrace.time.TimestampAssigner;
import io.millrace.time.Watermark;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkOutput;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.Aggregates;
import io.millrace.windows.TumblingEventTimeWindows;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
    private static final WatermarkStrategy<Long> BY_VALUE =
            WatermarkStrategy.<Long>forMonotonousTimestamps().withTimestampAssigner((n, previous) -> n);

    @ParameterizedTest(name = "{0} to {1} in {2}")
    @CsvSource({
        "1, 1, 1",
        "-5, 1000, 7",
        "0, 1, 4",
        "9223372036854775800, 9223372036854775807, 3",
        "-9223372036854775808, -9223372036854775000, 2"
    })
    void aSequenceHasEachNumberOnce(long from, long to, int parallelism) throws Exception {
        assertThat(run(env().setParallelism(parallelism).fromSequence(from, to)).stream()
                        .sorted())
                .isEqualTo(LongStream.rangeClosed(from, to).boxed().toList());
    }

    @Test
    void aSequenceCanSpanAllOfLong() throws Exception {
        assertThat(env().fromSequence(Long.MIN_VALUE, Long.MAX_VALUE).executeAndCollect(2))
                .containsExactly(Long.MIN_VALUE, Long.MIN_VALUE + 1);
    }

    @Test
    void anEmptySourceStillEnds() throws Exception {
        assertThat(run(env().fromData(List.<Long>of()).union())).isEmpty();
    }

    @Test
    void builtInWatermarksFollowEachRecordThatMovesTimeOn() throws Exception {
        assertThat(trace(env().fromData(10L, 8L, 10L, 20L)
                        .assignTimestampsAndWatermarks(
                                WatermarkStrategy.<Long>forBoundedOutOfOrderness(Duration.ofMillis(3))
                                        .withTimestampAssigner((n, previous) -> n))))
                .containsExactly("10 at 10", "W6", "8 at 8", "10 at 10", "20 at 20", "W16");
    }

    @Test
    void aLaterStrategyReplacesTheWatermarksBeforeIt() throws Exception {
        assertThat(trace(script(env(), "a:0@5 W100 a:0@7")
                        .assignTimestampsAndWatermarks(WatermarkStrategy.forMonotonousTimestamps())))
                .containsExactly("a:0@5 at 5", "W4", "a:0@7 at 7", "W6");
    }

    @Test
    void aPeriodicGeneratorIsCalledWhileTheSourceSleeps() throws Exception {
        StreamExecutionEnvironment env = env();
        env.getConfig().setAutoWatermarkInterval(5);
        WatermarkStrategy<Long> periodic = WatermarkStrategy.forGenerator(context -> new WatermarkGenerator<Long>() {
            private long latest = Long.MIN_VALUE;

            @Override
            public void onEvent(Long n, long timestamp, WatermarkOutput output) {
                latest = timestamp;
            }

            @Override
            public void onPeriodicEmit(WatermarkOutput output) {
                output.emitWatermark(new Watermark(latest));
            }
        });
        assertThat(env.addSource(new Waiting<>(List.of(1L, 2L, 15L)))
                        .assignTimestampsAndWatermarks(periodic.withTimestampAssigner((n, previous) -> n))
                        .windowAll(TumblingEventTimeWindows.of(Duration.ofMillis(10)))
                        .sum(0)
                        .executeAndCollect(1))
                .containsExactly(3L);
    }

    @Test
    void aSourceFunctionSetsItsOwnTimestampsAndWatermarks() throws Exception {
        Shared<AtomicReference<SourceFunction.SourceContext<String>>> kept = Shared.of(new AtomicReference<>());
        assertThat(trace(env().addSource(new SourceFunction<String>() {
                    @Override
                    public void run(SourceContext<String> out) {
                        kept.get().set(out);
                        out.collect("a");
                        out.emitWatermark(new Watermark(5));
                        out.emitWatermark(new Watermark(4));
                        CompletableFuture.runAsync(() -> out.collectWithTimestamp("b", 7))
                                .join();
                    }

                    @Override
                    public void cancel() {}
                })))
                .containsExactly("a at null", "W5", "b at 7");
        assertThatThrownBy(() -> kept.get().get().collect("late")).hasMessageContaining("after its run() had returned");
    }

    @Test
    void aMissingTimestampLooksAsItDoesInFlink() throws Exception {
        assertThat(trace(env().fromData("pulled"))).containsExactly("pulled at " + Long.MIN_VALUE);

        WatermarkStrategy<String> strategy = WatermarkStrategy.<String>noWatermarks()
                .withTimestampAssigner((word, previous) -> previous == TimestampAssigner.NO_TIMESTAMP ? 1 : 2);
        DataStream<String> pushed = env().addSource(new Waiting<>(List.of("pushed")));
        assertThat(Jobs.stamped(pushed)
                        .union(Jobs.stamped(pushed.assignTimestampsAndWatermarks(strategy)))
                        .executeAndCollect(2))
                .containsExactly("pushed at null", "pushed at 1");
    }

    @Test
    void boundedInputsAreReadLowestWatermarkFirstAndMergedByMinimum() throws Exception {
        StreamExecutionEnvironment env = env();
        DataStream<Long> slow = env.fromData(1L, 2L, 3L, 40L).assignTimestampsAndWatermarks(BY_VALUE);
        DataStream<Long> fast = env.fromData(10L, 20L, 30L).map(n -> n).assignTimestampsAndWatermarks(BY_VALUE);

        assertThat(trace(slow.union(fast)))
                .containsExactly(
                        "1 at 1",
                        "10 at 10",
                        "W0",
                        "2 at 2",
                        "W1",
                        "3 at 3",
                        "W2",
                        "40 at 40",
                        "W9",
                        "20 at 20",
                        "W19",
                        "30 at 30",
                        "W29");
    }

    @Test
    void aLongInputWithoutWatermarksDoesNotStarveAnother() throws Exception {
        StreamExecutionEnvironment env = env();
        DataStream<Long> endless = env.fromSequence(Long.MIN_VALUE, -1);
        assertThat(endless.union(env.fromData(1L, 2L, 3L).assignTimestampsAndWatermarks(BY_VALUE))
                        .filter(n -> n > 0)
                        .executeAndCollect(3))
                .containsExactly(1L, 2L, 3L);
    }

    @ParameterizedTest(name = "parallelism {0}")
    @ValueSource(ints = {1, 2, 5})
    void eachSplitHasItsOwnWatermarkAndIsClosedOnce(int parallelism) throws Exception {
        Shared<AtomicInteger> open = Shared.of(new AtomicInteger());
        StreamExecutionEnvironment env = env().setParallelism(parallelism);
        List<Long> counts = Jobs.collect(env.fromSource(new Hesitant(open), BY_VALUE, "hundreds")
                .windowAll(TumblingEventTimeWindows.of(Duration.ofMillis(100)))
                .aggregate(Aggregates.count()));

        assertThat(env.execute().getLateRecordCount()).isZero();
        assertThat(counts).containsExactly(100L, 100L, 100L);
        assertThat(open.get()).hasValue(0);
    }

    @Test
    void theOrderOfBoundedSplitsDoesNotDependOnWhenTheyHesitate() throws Exception {
        Set<List<Long>> orders = new HashSet<>();
        for (int round = 0; round < 5; round++) {
            orders.add(run(env().fromSource(
                            new Hesitant(Shared.of(new AtomicInteger())),
                            WatermarkStrategy.noWatermarks(),
                            "hundreds")));
        }
        assertThat(orders)
                .singleElement()
                .satisfies(order ->
                        assertThat(order).startsWith(200L, 0L, 100L, 201L).hasSize(300));
    }

    @Test
    void openSplitsAreClosedWhenTheJobFails() {
        Shared<AtomicInteger> open = Shared.of(new AtomicInteger());
        assertThatThrownBy(() -> run(env().fromSource(new Hesitant(open), BY_VALUE, "hundreds")
                        .map(n -> 1 / (n - 50))))
                .hasCauseInstanceOf(ArithmeticException.class);
        assertThat(open.get()).hasValue(0);
    }

    @Test
    void aLiveSplitWakesItsTaskAndSharesItWithOtherInputs() throws Exception {
        Queue<Long> queue = new ConcurrentLinkedQueue<>();
        CompletableFuture<PullSource.Context> task = new CompletableFuture<>();
        StreamExecutionEnvironment env = env();
        DataStream<Long> live = env.fromSource(new Queued(queue, task), WatermarkStrategy.noWatermarks(), "queue");

        try (CloseableIterator<Long> results = live.union(env.fromData(-1L)).executeAndCollect()) {
            assertThat(results.next()).isEqualTo(-1);
            for (long n = 0; n < 20; n++) {
                Thread.sleep(n % 5);
                queue.add(n);
                task.get().wakeUp();
                assertThat(results.next()).isEqualTo(n);
            }
        }
    }

    /** Three splits of a hundred numbers each, out of order, which now and then have nothing at hand. */
    private record Hesitant(Shared<AtomicInteger> open) implements PullSource<Long, Long> {
        @Override
        public Boundedness getBoundedness() {
            return Boundedness.BOUNDED;
        }

        @Override
        public List<Long> createSplits(int parallelism) {
            return List.of(200L, 0L, 100L);
        }

        @Override
        public SplitCursor<Long, Long> openSplit(Long first, Context context) {
            open.get().incrementAndGet();
            return new SplitCursor<>() {
                private long next = first;

                @Override
                public PollResult poll(SplitOutput<Long> output, int maxRecords) {
                    if (ThreadLocalRandom.current().nextBoolean()) {
                        return PollResult.RETRY_SOON;
                    }
                    output.collect(next++);
                    return next % 100 == 0 ? PollResult.END : PollResult.MORE;
                }

                @Override
                public Long remaining() {
                    return next;
                }

                @Override
                public void close() {
                    open.get().decrementAndGet();
                }
            };
        }
    }

    private record Queued(Queue<Long> queue, CompletableFuture<PullSource.Context> task)
            implements PullSource<Long, String> {
        @Override
        public Boundedness getBoundedness() {
            return Boundedness.CONTINUOUS_UNBOUNDED;
        }

        @Override
        public List<String> createSplits(int parallelism) {
            return List.of("the queue");
        }

        @Override
        public SplitCursor<Long, String> openSplit(String split, Context context) {
            task.complete(context);
            return new SplitCursor<>() {
                @Override
                public PollResult poll(SplitOutput<Long> output, int maxRecords) {
                    if (!queue.isEmpty()) {
                        output.collect(queue.remove());
                    }
                    return PollResult.WAIT_FOR_WAKE_UP;
                }

                @Override
                public String remaining() {
                    return split;
                }
            };
        }
    }
}
