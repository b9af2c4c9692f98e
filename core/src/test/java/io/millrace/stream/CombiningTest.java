package io.millrace.stream;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.OrderIndependent;
import io.millrace.functions.ReduceFunction;
import io.millrace.functions.Shared;
import io.millrace.job.JobExecutionResult;
import io.millrace.testing.AlsoRestored;
import io.millrace.testing.Jobs;
import io.millrace.testing.Reading;
import io.millrace.testing.UnbrokenOnly;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.Aggregates;
import io.millrace.windows.SlidingEventTimeWindows;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.TumblingEventTimeWindows;
import io.millrace.windows.WindowFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Order-independent windows have their records added up before the ring, and give what one thread gives. */
@AlsoRestored
class CombiningTest {
    @ParameterizedTest(name = "size {0}, slide {1}, {2} keys")
    @CsvSource({"50, 50, 3", "100, 25, 7", "70, 30, 5", "20, 45, 4", "100, 50, 5000"})
    void resultsAndLateCountsAreThoseOfOneThread(long size, long slide, int keys) throws Exception {
        List<List<String>> results = new ArrayList<>();
        List<Long> late = new ArrayList<>();
        for (int parallelism : new int[] {1, 3}) {
            StreamExecutionEnvironment env = Jobs.env();
            WindowedStream<Reading, String, TimeWindow> windows = Jobs.script(env, readings(size + keys, keys))
                    .keyBy(Reading::key)
                    .window(SlidingEventTimeWindows.of(ofMillis(size), ofMillis(slide)));
            List<String> all = Jobs.collect(windows.aggregate(Aggregates.sum(Reading::value), labelled("sum"))
                    .setParallelism(parallelism)
                    .union(
                            windows.aggregate(new Distinct(), labelled("distinct"))
                                    .setParallelism(parallelism),
                            windows.reduce(new Total(), labelled("total")).setParallelism(parallelism)));
            JobExecutionResult result = env.execute();
            results.add(all.stream().sorted().toList());
            late.add(result.getLateRecordCount());
        }

        assertThat(results.get(1)).isNotEmpty().isEqualTo(results.get(0));
        assertThat(late.get(1)).isPositive().isEqualTo(late.get(0));
    }

    @ParameterizedTest(name = "{0} keys")
    @CsvSource({"10, true", "1000000, false"})
    @UnbrokenOnly("It counts calls.")
    void recordsAreAddedUpOnlyWhileThatSavesTraffic(long keys, boolean saves) throws Exception {
        StreamExecutionEnvironment env = Jobs.env();
        env.getConfig().setMemoryBudget(32 << 20);
        Counting counting = new Counting();

        List<Long> counts = Jobs.run(env.fromSequence(1, 200_000)
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Long>noWatermarks().withTimestampAssigner((number, none) -> 0))
                .keyByLong(number -> number % keys)
                .window(TumblingEventTimeWindows.of(ofMillis(10)))
                .aggregate(counting)
                .setParallelism(2));

        assertThat(counts.stream().mapToLong(Long::longValue).sum()).isEqualTo(200_000);
        assertThat(counting.addedBeforeRing.get().get() > 100_000).isEqualTo(saves);
    }

    @Test
    @UnbrokenOnly("It fails.")
    void theWindowsStillReportAMissingTimestamp() {
        DataStream<Long> counts = Jobs.env()
                .fromSequence(1, 10)
                .keyBy(number -> number)
                .window(TumblingEventTimeWindows.of(ofMillis(10)))
                .aggregate(Aggregates.count())
                .name("count")
                .setParallelism(2);

        assertThatThrownBy(() -> Jobs.run(counts))
                .hasMessageContaining("\"count\"")
                .hasMessageContaining("timestamp");
    }

    @Test
    @UnbrokenOnly("It fails.")
    void aFailureBeforeTheRingNamesTheWindows() {
        DataStream<Reading> totals = Jobs.script(Jobs.env(), Collections.nCopies(1000, new Reading("a", 1, 0)))
                .map(reading -> reading)
                .name("producer")
                .keyBy(Reading::key)
                .window(TumblingEventTimeWindows.of(ofMillis(10)))
                .reduce((ReduceFunction<Reading> & OrderIndependent) (a, b) -> {
                    throw new ArithmeticException("too much");
                })
                .name("totals")
                .setParallelism(2);

        assertThatThrownBy(() -> Jobs.run(totals))
                .hasMessageContaining("failed in \"totals\", whose records are added up in \"producer\"")
                .hasCauseInstanceOf(ArithmeticException.class);
    }

    private static List<Reading> readings(long seed, int keys) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Reading> steps = new ArrayList<>();
        for (int time = -500; time < 500; time++) {
            for (int i = 0; i < 4; i++) {
                long delay = random.nextInt(10) == 0 ? random.nextInt(200) : 0;
                steps.add(new Reading("key " + random.nextInt(keys), random.nextInt(20), time - delay));
            }
            if (random.nextInt(10) == 0) {
                steps.add(Jobs.watermark(time - 5));
            }
        }
        return steps;
    }

    private static <R> WindowFunction<R, String, String, TimeWindow> labelled(String label) {
        return (String key, TimeWindow window, Iterable<R> result, Collector<String> out) -> out.collect(
                label + " " + key + " " + window + " " + result.iterator().next());
    }

    /** Its accumulator has no fixed width, and its merge changes both arguments. */
    @SuppressWarnings("serial")
    private static final class Distinct implements AggregateFunction<Reading, TreeSet<Long>, String>, OrderIndependent {
        @Override
        public TreeSet<Long> createAccumulator() {
            return new TreeSet<>();
        }

        @Override
        public TreeSet<Long> add(Reading reading, TreeSet<Long> values) {
            values.add(reading.value());
            return values;
        }

        @Override
        public String getResult(TreeSet<Long> values) {
            return values.toString();
        }

        @Override
        public TreeSet<Long> merge(TreeSet<Long> into, TreeSet<Long> from) {
            into.addAll(from);
            from.clear();
            return into;
        }
    }

    @SuppressWarnings("serial")
    private static final class Total implements ReduceFunction<Reading>, OrderIndependent {
        @Override
        public Reading reduce(Reading a, Reading b) {
            return new Reading(a.key(), a.value() + b.value(), Math.max(a.time(), b.time()));
        }
    }

    @SuppressWarnings("serial")
    private static final class Counting implements AggregateFunction<Long, Long, Long>, OrderIndependent {
        final Shared<AtomicLong> addedBeforeRing = Shared.of(new AtomicLong());

        @Override
        public Long createAccumulator() {
            return 0L;
        }

        @Override
        public Long add(Long number, Long count) {
            if (Thread.currentThread().getName().contains("Sequence")) {
                addedBeforeRing.get().incrementAndGet();
            }
            return count + 1;
        }

        @Override
        public Long getResult(Long count) {
            return count;
        }

        @Override
        public Long merge(Long a, Long b) {
            return a + b;
        }
    }
}
