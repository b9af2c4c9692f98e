package io.millrace.internal.sources;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.fusion.Fused;
import java.lang.invoke.MethodHandles;

/** The part of a {@link SourceOutput} that is copied for each source. */
final class FusedSourceOutput<T> extends SourceOutput<T> {
    private final Fused<T> out;
    private final TaskGuard guard;

    FusedSourceOutput(Fused<T> out, TaskGuard guard) {
        this.out = out;
        this.guard = guard;
    }

    static <T> SourceOutput<T> create(Fused<T> out, TaskGuard guard) {
        return Fusion.copy(MethodHandles.lookup(), out, guard);
    }

    @Override
    public void collect(T record) {
        collect(record, Output.NO_TIMESTAMP);
    }

    @Override
    public void collect(T record, long timestamp) {
        guard.check("A split's output");
        guard.checkRunning();
        collected++;
        out.record(record, timestamp);
    }

    @Override
    void count(long first, int count) {
        collected += count;
        out.count(first, count);
    }
}
