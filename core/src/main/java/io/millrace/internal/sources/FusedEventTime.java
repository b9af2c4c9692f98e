package io.millrace.internal.sources;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.graph.Host;
import io.millrace.time.WatermarkStrategy;
import java.lang.invoke.MethodHandles;

/** The part of {@link EventTime} that is copied for each source or operator: what runs for every record. */
final class FusedEventTime<T> extends EventTime<T> {
    private final Output<T> out;
    private final TaskGuard guard;

    FusedEventTime(Host host, WatermarkStrategy<T> strategy, int laneCount, Output<T> out) {
        super(host, strategy, laneCount, out);
        this.out = out;
        this.guard = context.guard();
    }

    static <T> EventTime<T> copy(Host host, WatermarkStrategy<T> strategy, int laneCount, Output<T> out) {
        return Fusion.copy(MethodHandles.lookup(), host, strategy, laneCount, out);
    }

    @Override
    public void collect(T record) {
        collect(record, NO_TIMESTAMP);
    }

    @Override
    public void collect(T record, long timestamp) {
        guard.check("A split's output");
        guard.checkRunning();
        collected++;
        record(record, timestamp);
    }

    @Override
    public void record(T value, long previousTimestamp) {
        try {
            long timestamp = assigner.extractTimestamp(value, previousTimestamp);
            out.record(value, timestamp);
            lane.generator.onEvent(value, timestamp, lane);
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }
}
