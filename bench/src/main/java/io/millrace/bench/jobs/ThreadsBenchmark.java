package io.millrace.bench.jobs;

import io.millrace.bench.Event;
import io.millrace.bench.data.Events;
import io.millrace.bench.data.Keys;
import io.millrace.bench.data.Total;
import io.millrace.bench.data.Workload;
import io.millrace.bench.datastream.ChecksumSink;
import io.millrace.bench.datastream.DataStreamJobs;
import io.millrace.bench.datastream.WorkloadJobs;
import io.millrace.bench.harness.Compare;
import io.millrace.bench.harness.Meter;
import io.millrace.bench.harness.Quick;
import io.millrace.bench.harness.Throughput;
import io.millrace.bench.harness.WholeJobs;
import io.millrace.functions.OpenContext;
import io.millrace.functions.RichMapFunction;
import io.millrace.state.LongState;
import io.millrace.stream.DataStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Keyed work on two threads beside one. Each thread makes its share of the events, and owns its share of the keys. */
@Compare(of = "threads=2 work=STATE,WIDE_WINDOWS,FUNCTION", with = "threads=1", atLeast = 1.6)
@Compare(of = "threads=2 work=SMALL_WINDOWS", with = "threads=1")
@Quick("work=STATE,FUNCTION")
@SuppressWarnings("NullAway.Init")
public class ThreadsBenchmark extends WholeJobs {
    /** What bounds the job. */
    @Param
    public Work work;

    /** Its parallelism. */
    @Param({"1", "2"})
    public int threads;

    private Throughput throughput;

    /** Warms the job up. */
    @Setup
    public void start() throws Exception {
        throughput = Throughput.warmedUp(
                work + " work", threads + " threads", work.unitEvents, count -> work.run(threads, count));
    }

    /** Runs the job once. */
    @Benchmark
    public void job() throws Exception {
        throughput.measure();
    }

    /** The jobs. */
    public enum Work {
        /** A running count for each of four million keys. */
        STATE(8_000_000),
        /** Tumbling windows with built-in aggregates over a million keys. */
        WIDE_WINDOWS(5_000_000),
        /** The same over 8,192 keys, where crossing threads costs more than the work. */
        SMALL_WINDOWS(2_000_000),
        /** A running count whose function then hashes for some hundred nanoseconds. */
        FUNCTION(1_000_000);

        private final long unitEvents;

        Work(long unitEvents) {
            this.unitEvents = unitEvents;
        }

        void run(int threads, long count) throws Exception {
            DataStream<Long> indexes = DataStreamJobs.indexes(threads, count);
            ChecksumSink.drain(
                    switch (this) {
                        case STATE -> counts(new Events(Keys.UNIFORM, 22), 0, indexes);
                        case WIDE_WINDOWS -> windows(Workload.TUMBLING_WIDE, indexes);
                        case SMALL_WINDOWS -> windows(Workload.TUMBLING, indexes);
                        case FUNCTION -> counts(new Events(Keys.UNIFORM, 13), 128, indexes);
                    });
        }

        private static DataStream<Total> windows(Workload like, DataStream<Long> indexes) {
            return WorkloadJobs.builtIn(like.events(Keys.UNIFORM), like.windows(), indexes);
        }

        private static DataStream<Total> counts(Events events, int rounds, DataStream<Long> indexes) {
            return indexes.map(index -> events.at(Meter.pass(index)))
                    .keyByLong(Event::key)
                    .map(new RunningCount(rounds));
        }
    }

    private static final class RunningCount extends RichMapFunction<Event, Total> {
        private static final long serialVersionUID = 1L;

        private final int rounds;
        private transient LongState seen;

        RunningCount(int rounds) {
            this.rounds = rounds;
        }

        @Override
        public void open(OpenContext context) {
            seen = getRuntimeContext().getLongState("seen");
        }

        @Override
        public Total map(Event event) {
            long count = seen.add(1);
            long hash = event.key() + count;
            for (int round = 0; round < rounds; round++) {
                hash = Event.scramble(hash);
            }
            return new Total(count, hash);
        }
    }
}
