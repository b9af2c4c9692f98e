package io.millrace.internal.state;

import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.state.ListState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** List state. */
final class StoredList<T> extends ScopedState implements ListState<T> {
    private final ListLayout layout;

    StoredList(Binding binding) {
        super(binding);
        layout = new ListLayout(binding.codecs(), binding.account());
        createCells(ListLayout.CELL_BYTES);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Iterable<T> get() {
        List<T> elements = new ArrayList<>();
        long cell = readCell();
        if (cell != NO_CELL) {
            for (ListLayout.Cursor cursor = layout.cursor(ListLayout.firstChunk(cell)); cursor.hasNext(); ) {
                elements.add((T) cursor.next());
            }
        }
        return elements;
    }

    @Override
    public void add(@Nullable T element) {
        requireElement(element);
        long cell = writeCell();
        boolean wasEmpty = ListLayout.isEmpty(cell);
        layout.append(cell, element);
        if (wasEmpty) {
            scope.hold();
        }
    }

    @Override
    public void addAll(List<T> elements) {
        checkAccess();
        elements.forEach(this::requireElement);
        if (elements.isEmpty()) {
            return;
        }
        long cell = writeCell();
        boolean wasEmpty = ListLayout.isEmpty(cell);
        layout.appendAll(cell, elements);
        if (wasEmpty) {
            scope.hold();
        }
    }

    @Override
    public void update(List<T> elements) {
        elements.forEach(this::requireElement);
        if (elements.isEmpty()) {
            clear();
            return;
        }
        long cell = writeCell();
        boolean wasEmpty = ListLayout.isEmpty(cell);
        layout.replace(cell, elements);
        if (wasEmpty) {
            scope.hold();
        }
    }

    @Override
    boolean isEmpty() {
        long cell = readCell();
        return cell == NO_CELL || ListLayout.isEmpty(cell);
    }

    @Override
    public void clear() {
        if (!isEmpty()) {
            layout.clear(writeCell());
            scope.release();
        }
    }

    @Override
    FrozenState freeze(Views into) {
        return new FrozenState.OfLists(freezeCells(into), layout.freeze(into));
    }

    @Override
    void restore(EntryReader in, RestoredTypes types) throws IOException {
        while (in.hasItem()) {
            skipRenewal(in);
            DirectBuffer run = in.encoded();
            types.values.note(run, 0, run.capacity(), in);
            long cell = ownCell();
            if (ListLayout.isEmpty(cell)) {
                scope.hold();
            }
            layout.appendRun(cell, run, run.capacity());
        }
    }

    private void requireElement(@Nullable T element) {
        requireElement(element, account);
    }

    static void requireElement(@Nullable Object element, MemoryAccount account) {
        if (element == null) {
            throw new NullPointerException("A list state cannot hold null, but one was added to " + account.name());
        }
    }
}
