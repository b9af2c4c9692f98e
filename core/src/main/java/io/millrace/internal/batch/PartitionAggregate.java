package io.millrace.internal.batch;

import io.millrace.functions.AggregateFunction;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Host;
import org.jspecify.annotations.Nullable;

/** Aggregates each partition to one result. A subtask without records gives that of a fresh accumulator. */
final class PartitionAggregate<I, A, O> extends PartitionStage<I, O> {
    private final AggregateFunction<I, A, O> function;
    private @Nullable A accumulator;
    private boolean begun;

    PartitionAggregate(Host host, boolean keyed, AggregateFunction<I, A, O> function, Output<O> out) {
        super(host, keyed, out);
        this.function = context.adopt(function);
    }

    @Override
    void add(I value) {
        accumulator = function.add(value, accumulator());
        begun = true;
    }

    @Override
    void emit() {
        O result = function.getResult(accumulator());
        accumulator = null;
        begun = false;
        out.record(result, resultTimestamp);
    }

    @SuppressWarnings("NullAway") // It is null only if the function made it so.
    private A accumulator() {
        return begun ? accumulator : function.createAccumulator();
    }
}
