package io.millrace.internal.state;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.state.State;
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

    ScopedState(Binding binding) {
        scope = binding.scope();
        account = binding.account();
        guard = binding.guard();
        description = "The handle of " + account.name();
    }

    /** Whether the current key has nothing to read. Asking does not count as a read for a time-to-live. */
    abstract boolean isEmpty();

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
        cells = new Column(account, cellBytes);
    }

    /** The current key's cell for writing. Whoever fills an empty cell holds the key, whoever empties it lets go. */
    final long writeCell() {
        checkAccess();
        return requireNonNull(cells).write(scope.findOrAdd());
    }

    /** What ties a handle to its operator. */
    record Binding(KeyScope scope, MemoryAccount account, TaskGuard guard, CodecRegistry codecs) {}
}
