package io.millrace.internal.state;

import io.millrace.internal.codec.Copier;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Value state, which also holds the value of reducing and aggregating state. */
final class StoredValue<T> extends ScopedState implements ValueState<T> {
    private final ValueLayout layout;
    private final Copier copier;
    private @Nullable T defaultValue;

    StoredValue(Binding binding) {
        super(binding);
        this.layout = ValueLayout.create(binding.codecs(), binding.account());
        this.copier = new Copier(binding.codecs());
    }

    static <T> ValueState<T> create(Binding binding) {
        return Fusion.copy(MethodHandles.lookup(), binding);
    }

    @Override
    @SuppressWarnings("unchecked")
    public @Nullable T value() {
        long cell = readCell();
        if (cell == NO_CELL || ValueLayout.isEmpty(cell)) {
            return defaultValue == null ? null : copier.copy(defaultValue);
        }
        return (T) layout.read(cell);
    }

    @Override
    public void update(@Nullable T value) {
        if (value == null) {
            clear();
            return;
        }
        if (!hasCells()) {
            checkAccess();
            createCells(layout.cellBytes(value));
        }
        long cell = writeCell();
        boolean wasEmpty = ValueLayout.isEmpty(cell);
        layout.write(cell, value);
        if (wasEmpty) {
            scope.holdAside();
        }
    }

    @Override
    boolean isEmpty() {
        long cell = readCell();
        return cell == NO_CELL || ValueLayout.isEmpty(cell);
    }

    @Override
    public void clear() {
        if (!isEmpty()) {
            layout.clear(writeCell());
            scope.release();
        }
    }

    @Override
    @SuppressWarnings("unchecked")
    void configure(StateTtlConfig ttl, @Nullable Object value) {
        defaultValue = (T) value;
    }

    @Override
    FrozenState freeze(Views into) {
        return hasCells() ? new FrozenState.OfValues(freezeCells(into), layout.freeze(into)) : FrozenState.EMPTY;
    }

    @Override
    void restore(EntryReader in, RestoredTypes types) throws IOException {
        skipRenewal(in);
        int cellBytes = layout.take(in, types.values);
        if (!hasCells()) {
            createCells(cellBytes);
        }
        long cell = ownCell();
        if (ValueLayout.isEmpty(cell)) {
            scope.hold();
        }
        layout.place(cell);
    }
}
