package io.millrace.internal.state;

import io.millrace.functions.AggregateFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.state.AggregatingState;
import io.millrace.state.ValueState;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Aggregating state. */
final class StoredAggregation<I, A, O> implements AggregatingState<I, O> {
    private final ValueState<A> state;
    private final AggregateFunction<I, A, O> function;

    StoredAggregation(ValueState<A> state, AggregateFunction<I, A, O> function) {
        this.state = state;
        this.function = function;
    }

    static <I, A, O> AggregatingState<I, O> create(ValueState<A> state, AggregateFunction<I, A, O> function) {
        return Fusion.copy(MethodHandles.lookup(), state, function);
    }

    @Override
    public @Nullable O get() throws IOException {
        A accumulator = state.value();
        return accumulator == null ? null : function.getResult(accumulator);
    }

    @Override
    public void add(@Nullable I value) throws IOException {
        if (value == null) {
            clear();
            return;
        }
        A accumulator = state.value();
        state.update(function.add(value, accumulator == null ? function.createAccumulator() : accumulator));
    }

    @Override
    public void clear() {
        state.clear();
    }
}
