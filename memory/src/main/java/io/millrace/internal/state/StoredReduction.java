package io.millrace.internal.state;

import io.millrace.functions.ReduceFunction;
import io.millrace.internal.flow.Fusion;
import io.millrace.state.ReducingState;
import io.millrace.state.ValueState;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Reducing state. */
final class StoredReduction<T> implements ReducingState<T> {
    private final ValueState<T> state;
    private final ReduceFunction<T> function;

    StoredReduction(ValueState<T> state, ReduceFunction<T> function) {
        this.state = state;
        this.function = function;
    }

    static <T> ReducingState<T> create(ValueState<T> state, ReduceFunction<T> function) {
        return Fusion.copy(MethodHandles.lookup(), state, function);
    }

    @Override
    public @Nullable T get() throws IOException {
        return state.value();
    }

    @Override
    public void add(@Nullable T value) throws Exception {
        T reduced = value == null ? null : state.value();
        state.update(reduced == null || value == null ? value : function.reduce(reduced, value));
    }

    @Override
    public void clear() {
        state.clear();
    }
}
