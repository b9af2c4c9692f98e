package io.millrace.internal.state;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecException;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.Native;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.state.ListState;
import io.millrace.state.StateTtlConfig;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** List state whose elements each have a time-to-live. Each is a row of its own, so that it can be freed alone. */
final class ExpiringList<T> extends ScopedState implements ListState<T> {
    private final RowChain chain;
    private final ValueLayout layout;
    private final Lifetimes lifetimes;
    private final Decoder decoder;

    /** Created with the first element, from which the width of a cell is learnt. */
    private @Nullable Elements elements;

    ExpiringList(Binding binding, OperatorContext operator) {
        super(binding);
        chain = new RowChain(account);
        layout = ValueLayout.create(binding.codecs(), account);
        lifetimes = new Lifetimes(binding, operator, this::remove);
        decoder = new Decoder(binding.codecs());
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
        if (added.isEmpty()) {
            return;
        }
        long now = lifetimes.now();
        int lastOld = last();
        try {
            added.forEach(element -> append(element, now));
        } catch (RuntimeException e) {
            for (int row = last(); row != lastOld; row = last()) {
                remove(row);
            }
            throw e;
        }
    }

    @Override
    public void update(List<T> replacements) {
        // The old elements go last, so that they outlive a replacement that cannot be encoded.
        int lastOld = last();
        addAll(replacements);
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

    @Override
    boolean isTimed() {
        return true;
    }

    @Override
    void configure(StateTtlConfig ttl, @Nullable Object defaultValue) {
        lifetimes.configure(ttl);
    }

    @Override
    void endRestore() {
        lifetimes.endRestore();
    }

    @Override
    FrozenState freeze(Views into) {
        if (elements == null) {
            return FrozenState.EMPTY;
        }
        FrozenState values = new FrozenState.OfValues(into.of(elements.values()), layout.freeze(into));
        return new FrozenState.OfChains(freezeCells(into), chain.freeze(into), lifetimes.freeze(values, into));
    }

    @Override
    void restore(EntryReader in, RestoredTypes types) throws IOException {
        while (in.hasItem()) {
            boolean single = in.hasNumber();
            long renewedAt = lifetimes.readRenewal(in);
            if (single) {
                int row = takeRow(layout.take(in, types.values));
                layout.place(requireNonNull(elements).values().write(row));
                link(row);
                lifetimes.restore(row, renewedAt);
            } else {
                restoreRun(in, types, renewedAt);
            }
        }
    }

    /** Takes elements from a subtask that had not yet been asked for this state with a time-to-live. */
    private void restoreRun(EntryReader in, RestoredTypes types, long renewedAt) throws IOException {
        DirectBuffer run = in.encoded();
        decoder.wrap(run, 0, run.capacity());
        try {
            while (decoder.hasRemaining()) {
                Object element = decoder.readObject();
                types.values.note(element);
                lifetimes.restore(store(element), renewedAt);
            }
        } catch (CodecException e) {
            throw in.refusal(e);
        }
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
        lifetimes.renew(store(element), now);
    }

    /** Puts an element at the end of the current key's list, and returns its row. */
    private int store(@Nullable Object element) {
        // Without a current key, this throws before a row is taken.
        scope.find();
        int row = takeRow(layout.cellBytes(element));
        Elements stored = requireNonNull(elements);
        try {
            layout.write(stored.values().write(row), element);
        } catch (RuntimeException e) {
            stored.rows().giveBack(row);
            throw e;
        }
        link(row);
        return row;
    }

    private int takeRow(int cellBytes) {
        if (elements == null) {
            Column values = new Column(account, cellBytes);
            elements = new Elements(values, new RowPool(values));
        }
        int row = elements.rows().take();
        // The pool has had its link here.
        Native.putByte(elements.values().write(row), ValueLayout.EMPTY);
        return row;
    }

    private void link(int row) {
        long anchor = ownCell();
        if (RowChain.first(anchor) == RowPool.NONE) {
            scope.hold();
        }
        chain.append(anchor, row);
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
