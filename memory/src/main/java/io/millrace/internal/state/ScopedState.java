package io.millrace.internal.state;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.fusion.Detour;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.state.ListState;
import io.millrace.state.MapState;
import io.millrace.state.State;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all handles share: the checks on entry, and the way from the current key to the state's cell. */
abstract class ScopedState implements State {
    /** The address of no cell. */
    static final long NO_CELL = 0;

    final KeyScope scope;
    final MemoryAccount account;
    private final TaskGuard guard;
    private final String description;
    private @Nullable Column cells;

    /** All that is inlined into a function counts against its own inlining, and so its record's staying unallocated. */
    private final Detour opening = new Detour(unused -> openCell());

    private long opened;

    ScopedState(Binding binding) {
        scope = binding.scope();
        account = binding.account();
        guard = binding.guard();
        description = "The handle of " + account.name();
    }

    /** Whether the current key has nothing to read. Asking does not count as a read for a time-to-live. */
    abstract boolean isEmpty();

    /** Whether the items have times of renewal. */
    boolean isTimed() {
        return false;
    }

    /** Takes the settings of the first request, before any function has the handle. */
    void configure(StateTtlConfig ttl, @Nullable Object defaultValue) {}

    abstract FrozenState freeze(Views into);

    /** Adds the items of one entry to the state of the current key. They may have times of renewal or not. */
    abstract void restore(EntryReader in, RestoredTypes types) throws IOException;

    /** Follows the last entry. */
    void endRestore() {}

    /** Moves what the current key has to storage of the same kind, which is timed if this is not, and the reverse. */
    @SuppressWarnings("unchecked")
    final void moveTo(ScopedState target) {
        if (isEmpty()) {
            return;
        }
        try {
            if (this instanceof ValueState<?> value) {
                ((ValueState<Object>) target).update(value.value());
            } else if (this instanceof ListState<?> list) {
                ((ListState<Object>) target).addAll((List<Object>) requireNonNull(list.get()));
            } else {
                for (Map.Entry<?, ?> entry : ((MapState<?, ?>) this).entries()) {
                    ((MapState<Object, Object>) target).put(entry.getKey(), entry.getValue());
                }
            }
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception onlyDeclared) {
            throw new IllegalStateException(onlyDeclared);
        }
        clear();
    }

    /** Passes over a time of renewal, which means nothing to storage that is not timed. */
    static void skipRenewal(EntryReader in) throws IOException {
        if (in.hasNumber()) {
            in.number();
        }
    }

    final Column freezeCells(Views into) {
        return into.of(requireNonNull(cells));
    }

    final void checkAccess() {
        guard.check(description);
    }

    /** The current key's cell for reading, or {@link #NO_CELL} if it has never been written. */
    final long readCell() {
        checkAccess();
        int row = scope.find();
        return cells != null && cells.holds(row) ? cells.read(row) : NO_CELL;
    }

    final boolean hasCells() {
        return cells != null;
    }

    final void createCells(int cellBytes) {
        cells = scope.newCells(account, cellBytes);
    }

    /** The current key's cell for writing. Whoever fills an empty cell holds the key, whoever empties it lets go. */
    final long writeCell() {
        checkAccess();
        return ownCell();
    }

    /** The same, where no function is calling. */
    final long ownCell() {
        long cell = requireNonNull(cells).writeIfReady(scope.rowIfAny());
        if (cell == NO_CELL) {
            opening.take(0);
            cell = opened;
        }
        return cell;
    }

    private void openCell() {
        opened = requireNonNull(cells).write(scope.findOrAdd());
    }

    /** What ties a handle to its operator. */
    record Binding(KeyScope scope, MemoryAccount account, TaskGuard guard, CodecRegistry codecs) {}
}
