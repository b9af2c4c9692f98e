package io.millrace.internal.batch;

import io.millrace.functions.ReduceFunction;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Host;
import org.jspecify.annotations.Nullable;

/** Reduces each partition to one record, or to none if it is empty. */
final class PartitionReduce<T> extends PartitionStage<T, T> {
    private final ReduceFunction<T> function;
    private @Nullable T reduced;

    PartitionReduce(Host host, boolean keyed, ReduceFunction<T> function, Output<T> out) {
        super(host, keyed, out);
        this.function = context.adopt(function);
    }

    @Override
    void add(T value) throws Exception {
        reduced = reduced == null ? value : function.reduce(reduced, value);
    }

    @Override
    void emit() {
        T result = reduced;
        reduced = null;
        if (result != null) {
            out.record(result, resultTimestamp);
        }
    }
}
