package io.millrace.internal.state;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.state.ListState;
import io.millrace.state.StateTtlConfig;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** List state whose elements each have a time-to-live. Each is a row of its own, so that it can be freed alone. */
final class ExpiringList<T> extends ScopedState implements ListState<T> {
    private final RowChain chain;
    private final ValueLayout layout;
    private final Lifetimes lifetimes;

    /** Created with the first element, from which the width of a cell is learnt. */
    private @Nullable Elements elements;

    ExpiringList(Binding binding, StateTtlConfig config, OperatorContext operator) {
        super(binding);
        chain = new RowChain(account);
        layout = ValueLayout.create(binding.codecs(), account);
        lifetimes = new Lifetimes(config, binding, operator, this::remove);
        createCells(RowChain.ANCHOR_BYTES);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Iterable<T> get() {
        List<T> found = new ArrayList<>();
        int first = first();
        if (first == RowPool.NONE) {
            return found;
        }
        long now = lifetimes.now();
        // As in Flink, a read that renews nothing leaves expired elements be while the list has a live one.
        boolean onlyLooks = !lifetimes.readRenews() && lifetimes.isAlive(RowChain.last(readCell()), now);
        for (int row = first; row != RowPool.NONE; row = chain.next(row)) {
            if (onlyLooks ? lifetimes.isVisible(row, now) : lifetimes.admit(row, now)) {
                found.add((T) layout.read(requireNonNull(elements).values().read(row)));
            }
        }
        return found;
    }

    @Override
    public void add(@Nullable T element) {
        checkAccess();
        StoredList.requireElement(element, account);
        append(element, lifetimes.now());
    }

    @Override
    public void addAll(List<T> added) {
        checkAccess();
        added.forEach(element -> StoredList.requireElement(element, account));
        long now = lifetimes.now();
        added.forEach(element -> append(element, now));
    }

    @Override
    public void update(List<T> replacements) {
        // The old elements go last, so that they outlive a replacement that cannot be encoded.
        int lastOld = last();
        try {
            addAll(replacements);
        } catch (RuntimeException e) {
            for (int row = last(); row != lastOld; row = last()) {
                remove(row);
            }
            throw e;
        }
        for (int row = lastOld; row != RowPool.NONE; ) {
            int previous = chain.previous(row);
            remove(row);
            row = previous;
        }
    }

    @Override
    public void clear() {
        for (int row = first(); row != RowPool.NONE; row = first()) {
            remove(row);
        }
    }

    /** Elements expire in the order of the list, so the last one tells. */
    @Override
    boolean isEmpty() {
        return first() == RowPool.NONE || !lifetimes.isVisible(RowChain.last(readCell()), lifetimes.now());
    }

    private int first() {
        long anchor = readCell();
        return anchor == NO_CELL ? RowPool.NONE : RowChain.first(anchor);
    }

    private int last() {
        long anchor = readCell();
        return anchor == NO_CELL ? RowPool.NONE : RowChain.last(anchor);
    }

    private void append(@Nullable T element, long now) {
        boolean wasEmpty = first() == RowPool.NONE;
        if (elements == null) {
            Column values = new Column(account, layout.cellBytes(element));
            elements = new Elements(values, new RowPool(values));
        }
        int row = elements.rows().take();
        long cell = elements.values().write(row);
        // The pool has had its link here.
        Native.putByte(cell, ValueLayout.EMPTY);
        try {
            layout.write(cell, element);
        } catch (RuntimeException e) {
            elements.rows().giveBack(row);
            throw e;
        }
        chain.append(writeCell(), row);
        if (wasEmpty) {
            scope.hold();
        }
        lifetimes.renew(row, now);
    }

    private void remove(int row) {
        Elements stored = requireNonNull(elements);
        lifetimes.forget(row);
        layout.clear(stored.values().write(row));
        stored.rows().giveBack(row);
        chain.remove(writeCell(), row);
        if (first() == RowPool.NONE) {
            scope.release();
        }
    }

    private record Elements(Column values, RowPool rows) {}
}
