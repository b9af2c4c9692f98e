package io.millrace.bench.datastream;

import io.millrace.bench.data.Advertising;
import io.millrace.bench.data.Contender;
import io.millrace.bench.data.Events;
import io.millrace.bench.data.Keys;
import io.millrace.bench.data.Query;
import io.millrace.bench.data.Windows;
import io.millrace.bench.data.Workload;
import io.millrace.stream.DataStream;

/** All the jobs, on the engine that this package imports. */
public final class DataStreamJobs implements Contender {
    @Override
    public void workload(Workload workload, Keys keys, long count) throws Exception {
        ChecksumSink.drain(WorkloadJobs.build(workload, workload.events(keys), indexes(count)));
    }

    @Override
    public void workload(Workload workload, Keys keys, int parallelism, long count) throws Exception {
        ChecksumSink.drain(WorkloadJobs.build(workload, workload.events(keys), indexes(parallelism, count)));
    }

    @Override
    public void builtIn(Events events, Windows windows, long count) throws Exception {
        ChecksumSink.drain(WorkloadJobs.builtIn(events, windows, indexes(count)));
    }

    @Override
    public void nexmark(Query query, long count) throws Exception {
        DataStream<Long> indexes = query == Query.Q12
                ? indexes(count + Query.LINGERINGS).filter(index -> index < count || Query.linger())
                : indexes(count);
        ChecksumSink.drain(NexmarkJobs.build(query, indexes));
    }

    @Override
    public void advertising(Advertising.Format format, long count) throws Exception {
        ChecksumSink.drain(AdvertisingJob.build(format, indexes(count)));
    }

    /** Each subtask goes through all of event time, as the partitions of a topic do. */
    public static DataStream<Long> indexes(int parallelism, long count) {
        long share = count / parallelism;
        return Idioms.environment()
                .setParallelism(parallelism)
                .fromSequence(0, share * parallelism - 1)
                .map(number -> number % share * parallelism + number / share);
    }

    private static DataStream<Long> indexes(long count) {
        return Idioms.environment().fromSequence(0, count - 1);
    }
}
