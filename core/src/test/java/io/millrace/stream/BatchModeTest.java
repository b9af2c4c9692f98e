package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.AsyncFunction;
import io.millrace.functions.CoMapFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.KeyedProcessFunction;
import io.millrace.functions.RichReduceFunction;
import io.millrace.io.SourceFunction;
import io.millrace.job.RuntimeExecutionMode;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.testing.Jobs;
import io.millrace.testing.Reading;
import io.millrace.time.TimerService;
import io.millrace.windows.SlidingProcessingTimeWindows;
import io.millrace.windows.TumblingEventTimeWindows;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchModeTest {
    private static final String SCRIPT = "b:1@30 a:2@20 W100 b:3@10 a:4@5 b:5@10";
    private static final long FAR_AHEAD = 4_000_000_000_000L;

    private final StreamExecutionEnvironment env = Jobs.env().setRuntimeMode(RuntimeExecutionMode.BATCH);

    @Test
    void noWatermarkComesBeforeTheLast() throws Exception {
        assertThat(Jobs.trace(Jobs.script(env, "a:1@5 W100 a:2@3"))).containsExactly("a:1@5 at 5", "a:2@3 at 3");
    }

    @Test
    void aRollingAggregateEmitsOnceForEachKeyAtTheEndOfTime() throws Exception {
        assertThat(Jobs.trace(Jobs.script(env, SCRIPT).keyBy(Reading::key).reduce(BatchModeTest::append)))
                .containsExactly("a:42@0 at " + Long.MAX_VALUE, "b:351@0 at " + Long.MAX_VALUE);
        assertThat(Jobs.run(env.fromSequence(1, 6).keyByLong(n -> n % 2).sum(0)))
                .containsExactly(12L, 9L);
    }

    @Test
    void aRichReduceStillHasKeyedState() throws Exception {
        assertThat(Jobs.run(env.fromSequence(1, 7).keyBy(n -> n % 2).reduce(new RichReduceFunction<Long>() {
                    @Override
                    public Long reduce(Long a, Long b) throws Exception {
                        ValueState<Long> calls =
                                getRuntimeContext().getState(new ValueStateDescriptor<>("calls", Long.class));
                        calls.update(calls.value() == null ? 1 : calls.value() + 1);
                        return calls.value();
                    }
                })))
                .containsExactly(2L, 3L);
    }

    @Test
    void aKeysRecordsComeByTimestampThenItsEventTimersAndThenItsProcessingTimers() throws Exception {
        List<String> calls = Jobs.run(Jobs.script(env, "a:2@20 W100 a:4@5")
                .keyBy(Reading::key)
                .process(new KeyedProcessFunction<String, Reading, String>() {
                    @Override
                    public void processElement(Reading reading, Context context, Collector<String> out) {
                        out.collect(reading + " after " + context.timerService().currentWatermark());
                        context.timerService().registerEventTimeTimer(reading.time());
                        context.timerService().registerProcessingTimeTimer(FAR_AHEAD);
                    }

                    @Override
                    public void onTimer(long time, OnTimerContext context, Collector<String> out) {
                        TimerService timers = context.timerService();
                        out.collect(context.timeDomain() + " " + time + " after " + timers.currentWatermark());
                        timers.registerEventTimeTimer(time + 1000);
                        timers.registerProcessingTimeTimer(time + 1000);
                    }
                }));
        assertThat(calls)
                .containsExactly(
                        "a:4@5 after " + Long.MIN_VALUE,
                        "a:2@20 after " + Long.MIN_VALUE,
                        "EVENT_TIME 5 after " + Long.MAX_VALUE,
                        "EVENT_TIME 20 after " + Long.MAX_VALUE,
                        "PROCESSING_TIME " + FAR_AHEAD + " after " + Long.MAX_VALUE);
    }

    @Test
    void everyProcessingTimeWindowFiresAtTheEnd() throws Exception {
        assertThat(Jobs.run(Jobs.script(env, "a:1@1")
                        .keyBy(Reading::key)
                        .window(SlidingProcessingTimeWindows.of(Duration.ofDays(3), Duration.ofDays(1)))
                        .reduce(BatchModeTest::append)))
                .isEqualTo(Collections.nCopies(3, new Reading("a", 1, 1)));
    }

    @Test
    void twoKeyedInputsAreSortedTogetherAndAnUnkeyedOneGoesFirst() throws Exception {
        DataStream<Reading> left = Jobs.script(env, "b:1@1 a:2@10 a:3@5");
        DataStream<Reading> right = Jobs.script(env, "b:7@0 a:8@7 a:9@11");
        List<Long> both = Jobs.collect(
                left.connect(right).keyBy(Reading::key, Reading::key).map(new Values()));
        List<Long> one = Jobs.collect(left.keyBy(Reading::key).connect(right).map(new Values()));
        List<Long> broadcast = Jobs.run(left.connect(right.broadcast()).map(new Values()));
        assertThat(both).containsExactly(3L, -8L, 2L, -9L, -7L, 1L);
        assertThat(one).containsExactly(-7L, -8L, -9L, 3L, 2L, 1L);
        assertThat(broadcast).containsExactly(-7L, -8L, -9L, 1L, 2L, 3L);
    }

    @Test
    void anAsyncOperatorOnAKeyedStreamGetsAllItsAnswers() throws Exception {
        AsyncFunction<Long, Long> later = (n, result) ->
                CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS).execute(() -> result.complete(List.of(n)));
        assertThat(Jobs.run(AsyncDataStream.orderedWait(
                        env.fromSequence(1, 6).keyBy(n -> n % 2), later, 1, TimeUnit.MINUTES, 2)))
                .containsExactly(2L, 4L, 6L, 1L, 3L, 5L);
    }

    @Test
    void anUnboundedSourceIsRefusedAndTheJobCanStillRunAsAStream() throws Exception {
        List<Long> sums = Jobs.collect(
                env.addSource(new TwoNumbers(), "Ticker").keyBy(n -> 0).reduce(Long::sum));
        assertThatThrownBy(env::execute)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("\"Ticker\" is unbounded");
        env.setRuntimeMode(RuntimeExecutionMode.AUTOMATIC).execute();
        assertThat(sums).containsExactly(1L, 3L);
        assertThat(Jobs.run(env.fromData(1L, 2L).keyBy(n -> 0).reduce(Long::sum)))
                .containsExactly(3L);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 5})
    void windowsOverASpilledInputMissNoRecordAndFoldInTimeOrder(int seed, @TempDir Path directory) throws Exception {
        Random random = new Random(seed);
        List<Reading> steps = new ArrayList<>();
        for (int i = 0; i < 40_000; i++) {
            steps.add(
                    i % 100 == 0
                            ? Jobs.watermark(i)
                            : new Reading(
                                    "key " + random.nextInt(30), random.nextInt(10), random.nextInt(2000) - 1000));
        }
        env.getConfig().setMemoryBudget(1 << 20).setTempDirectory(directory);
        List<Reading> results = Jobs.collect(Jobs.script(env, steps)
                .keyBy(Reading::key)
                .window(TumblingEventTimeWindows.of(Duration.ofMillis(500)))
                .reduce(BatchModeTest::append)
                .setParallelism(seed));
        assertThat(env.execute().getLateRecordCount()).isZero();
        Map<String, Reading> model = steps.stream()
                .filter(step -> !Jobs.isWatermark(step))
                .sorted(Comparator.comparingLong(Reading::time))
                .collect(Collectors.toMap(
                        r -> r.key() + "/" + Math.floorDiv(r.time(), 500), r -> r, BatchModeTest::append));
        assertThat(results).containsExactlyInAnyOrderElementsOf(model.values());
        assertThat(directory).isEmptyDirectory();
    }

    private static Reading append(Reading a, Reading b) {
        return new Reading(a.key(), (10 * a.value() + b.value()) % 1_000_000_007, 0);
    }

    private static final class Values implements CoMapFunction<Reading, Reading, Long> {
        @Override
        public Long map1(Reading reading) {
            return reading.value();
        }

        @Override
        public Long map2(Reading reading) {
            return -reading.value();
        }
    }

    private static final class TwoNumbers implements SourceFunction<Long> {
        @Override
        public void run(SourceContext<Long> out) {
            out.collect(1L);
            out.collect(2L);
        }

        @Override
        public void cancel() {}
    }
}
