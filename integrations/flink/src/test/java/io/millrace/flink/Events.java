package io.millrace.flink;

import io.millrace.io.Boundedness;
import io.millrace.io.PollResult;
import io.millrace.io.PullSource;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;
import io.millrace.kafka.testing.Topics;
import io.millrace.stream.DataStream;
import io.millrace.stream.StreamExecutionEnvironment;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.shadow.com.univocity.parsers.common.Context;

/** One split of events, which a test in the same JVM lets through a stretch at a time. */
record Events(long count) implements PullSource<Event, Long> {
    static final AtomicLong LIMIT = new AtomicLong(Long.MAX_VALUE);
    static final AtomicLong READ = new AtomicLong();

    static DataStream<Event> in(StreamExecutionEnvironment env, long count) {
        return env.fromSource(new Events(count), Event.strategy(), "Events").setParallelism(1);
    }

    static void reset(long limit) {
        LIMIT.set(limit);
        READ.set(0);
    }

    static void awaitRead(long count) throws Exception {
        Topics.await(count + " events", () -> READ.get() >= count);
    }

    @Override
    public Boundedness getBoundedness() {
        return Boundedness.BOUNDED;
    }

    @Override
    public List<Long> createSplits(int parallelism) {
        return List.of(0L);
    }

    @Override
    public SplitCursor<Event, Long> openSplit(Long split, Context context) {
        return new SplitCursor<>() {
            private long next = split;

            @Override
            public PollResult poll(SplitOutput<Event> output, int maxRecords) {
                if (next >= LIMIT.get()) {
                    return PollResult.RETRY_SOON;
                }
                output.collect(Event.of(next++));
                READ.set(next);
                return next == count ? PollResult.END : PollResult.MORE;
            }

            @Override
            public Long remaining() {
                return next;
            }
        };
    }
}
