package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.AsyncFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.Shared;
import io.millrace.io.SourceFunction;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobClient;
import io.millrace.job.JobStatus;
import io.millrace.testing.Jobs;
import io.millrace.time.Watermark;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.TumblingEventTimeWindows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random graphs, whose results must not depend on how they are spread over threads, or on a cancel that comes late. */
class RandomJobsTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 6));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aJobGivesItsOneThreadResultOrSaysWhyNot(int seed) throws Exception {
        RandomJob plain = new RandomJob(seed, false, -1);
        plain.env.execute();
        List<Long> expected = plain.sortedResults();

        RandomJob spread = new RandomJob(seed, true, -1);
        assertThat(spread.env.execute().getLateRecordCount()).isZero();
        assertThat(spread.sortedResults()).isNotEmpty().isEqualTo(expected);

        Random moments = new Random(seed);
        RandomJob failing =
                new RandomJob(seed, true, moments.nextLong(plain.calls.get().get()));
        assertThatThrownBy(failing.env::execute).hasRootCauseMessage("planned").hasNoSuppressedExceptions();

        RandomJob cancelled = new RandomJob(seed, true, -1);
        long cancelAt = moments.nextLong(2 * plain.calls.get().get());
        try (JobClient job = cancelled.env.executeAsync()) {
            while (cancelled.calls.get().get() < cancelAt && job.getJobStatus().get() == JobStatus.RUNNING) {
                LockSupport.parkNanos(100_000);
            }
            job.cancel().get();
            if (job.getJobStatus().get() == JobStatus.FINISHED) {
                assertThat(cancelled.sortedResults()).isEqualTo(expected);
            } else {
                assertThatThrownBy(job::await)
                        .isInstanceOf(JobCancellationException.class)
                        .hasNoSuppressedExceptions();
            }
        }
    }

    private static final class RandomJob {
        final StreamExecutionEnvironment env = Jobs.env();
        final Shared<AtomicLong> calls = Shared.of(new AtomicLong());

        private final Random shape;
        private final Random layout;
        private final boolean spread;
        private final List<List<Long>> results = new ArrayList<>();

        RandomJob(int seed, boolean spread, long failAt) {
            this.shape = new Random(seed * 0x9E3779B97F4A7C15L);
            this.layout = new Random(shape.nextLong());
            this.spread = spread;
            List<DataStream<Long>> streams = new ArrayList<>();
            for (int sources = 1 + shape.nextInt(3); sources > 0; sources--) {
                streams.add(source());
            }
            for (int operators = 2 + shape.nextInt(6); operators > 0; operators--) {
                DataStream<Long> input = streams.get(shape.nextInt(streams.size()));
                if (shape.nextInt(3) == 0) {
                    input = input.union(streams.get(shape.nextInt(streams.size())));
                }
                streams.add(place(operator(input)));
            }
            Shared<AtomicLong> count = calls;
            for (DataStream<Long> stream : streams) {
                results.add(Jobs.collect(stream.map(n -> {
                    if (count.get().getAndIncrement() == failAt) {
                        throw new IllegalStateException("planned");
                    }
                    return n;
                })));
            }
        }

        List<Long> sortedResults() {
            return results.stream().flatMap(each -> each.stream().sorted()).toList();
        }

        private DataStream<Long> source() {
            int count = 1 + shape.nextInt(5000);
            if (shape.nextBoolean() && spread) {
                return env.addSource(new Counting(count));
            }
            int parallelism = spread ? 1 + layout.nextInt(3) : 1;
            return env.fromSequence(0, count - 1)
                    .setParallelism(parallelism)
                    .assignTimestampsAndWatermarks(
                            WatermarkStrategy.<Long>forBoundedOutOfOrderness(Duration.ofMillis(count))
                                    .withTimestampAssigner((n, previous) -> n))
                    .setParallelism(parallelism);
        }

        private SingleOutputStreamOperator<Long> operator(DataStream<Long> input) {
            int capacity = 1 + shape.nextInt(50);
            AsyncFunction<Long, Long> lookUp = (n, future) -> {
                if (n % 7 == 0) {
                    ForkJoinPool.commonPool().execute(() -> future.complete(List.of(n, n + 1)));
                } else {
                    future.complete(List.of(n + 2));
                }
            };
            return switch (shape.nextInt(6)) {
                case 0 -> input.rebalance().map(n -> n * 3 + 1);
                case 1 ->
                    input.flatMap((Long n, Collector<Long> out) -> {
                        out.collect(n);
                        out.collect(n + 5);
                    });
                case 2 -> input.keyBy(n -> n % 5).map(n -> n / 2);
                case 3 ->
                    input.keyBy(n -> n % 11)
                            .window(TumblingEventTimeWindows.of(Duration.ofMillis(capacity)))
                            .reduce(Long::sum);
                case 4 -> AsyncDataStream.orderedWait(input, lookUp, 0, TimeUnit.SECONDS, capacity);
                default -> AsyncDataStream.unorderedWait(input, lookUp, 0, TimeUnit.SECONDS, capacity);
            };
        }

        private DataStream<Long> place(SingleOutputStreamOperator<Long> operator) {
            if (!spread || layout.nextInt(3) == 0) {
                return operator;
            }
            operator.setParallelism(1 + layout.nextInt(3));
            return layout.nextBoolean() ? operator.startNewChain() : operator;
        }
    }

    private record Counting(int count) implements SourceFunction<Long> {
        @Override
        public void run(SourceContext<Long> context) {
            for (long n = 0; n < count; n++) {
                context.collectWithTimestamp(n, n);
                if (n % 3 == 0) {
                    context.emitWatermark(new Watermark(n));
                }
            }
        }

        @Override
        public void cancel() {}
    }
}
