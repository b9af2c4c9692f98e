package io.millrace.stream;

import io.millrace.functions.Shared;
import io.millrace.io.Boundedness;
import io.millrace.io.PollResult;
import io.millrace.io.PullSource;
import io.millrace.io.SinkFunction;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;
import io.millrace.time.Watermark;
import io.millrace.time.WatermarkStrategy;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One split of timestamps, which a test fills while the job runs. */
final class Feed {
    private static final long END = Long.MIN_VALUE;

    /** The last timestamp that the job has read. */
    final AtomicLong read = new AtomicLong(-1);

    private final Queue<Long> queue = new ConcurrentLinkedQueue<>();
    private volatile Runnable wakeUp = () -> {};

    static Feed of(long... timestamps) {
        return new Feed().add(timestamps);
    }

    static Feed range(long from, long to) {
        return of(LongStream.rangeClosed(from, to).toArray());
    }

    /** Each record is its own timestamp. */
    static WatermarkStrategy<Long> ascending() {
        return WatermarkStrategy.<Long>forMonotonousTimestamps().withTimestampAssigner((time, previous) -> time);
    }

    static DataStreamSource<Long> source(
            StreamExecutionEnvironment env, WatermarkStrategy<Long> strategy, Feed... splits) {
        return source(env, Boundedness.CONTINUOUS_UNBOUNDED, strategy, splits);
    }

    static DataStreamSource<Long> source(
            StreamExecutionEnvironment env, Boundedness boundedness, WatermarkStrategy<Long> strategy, Feed... splits) {
        return env.fromSource(new Source(Shared.of(List.of(splits)), boundedness), strategy, "Feed");
    }

    /** Waits for as long as it takes: the test's own timeout is the limit. */
    static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(1);
        }
    }

    /** The stream's watermarks, as they come. */
    static BlockingQueue<Long> watermarksOf(DataStream<Long> stream) {
        Shared<BlockingQueue<Long>> watermarks = Shared.of(new LinkedBlockingQueue<>());
        stream.addSink(new SinkFunction<>() {
                    @Override
                    public void writeWatermark(Watermark watermark) {
                        watermarks.get().add(watermark.getTimestamp());
                    }
                })
                .setParallelism(1);
        return watermarks.get();
    }

    Feed add(long... timestamps) {
        Arrays.stream(timestamps).forEach(queue::add);
        wakeUp.run();
        return this;
    }

    Feed end() {
        return add(END);
    }

    private PollResult poll(SplitOutput<Long> output, int maxRecords) {
        for (int i = 0; i < maxRecords; i++) {
            Long next = queue.poll();
            if (next == null || next == END) {
                return next == null ? PollResult.WAIT_FOR_WAKE_UP : PollResult.END;
            }
            output.collect(next);
            read.set(next);
        }
        return PollResult.MORE;
    }

    private record Source(Shared<List<Feed>> feeds, Boundedness getBoundedness) implements PullSource<Long, Integer> {
        @Override
        public List<Integer> createSplits(int parallelism) {
            return IntStream.range(0, feeds.get().size()).boxed().toList();
        }

        @Override
        public SplitCursor<Long, Integer> openSplit(Integer split, Context context) {
            Feed feed = feeds.get().get(split);
            feed.wakeUp = context::wakeUp;
            return new SplitCursor<>() {
                @Override
                public PollResult poll(SplitOutput<Long> output, int maxRecords) {
                    return feed.poll(output, maxRecords);
                }

                @Override
                public Integer remaining() {
                    return split;
                }
            };
        }
    }
}
