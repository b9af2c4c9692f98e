package io.millrace.internal.state;

import io.millrace.internal.flow.TaskGuard;
import java.util.Arrays;

/**
 * Lists keys by their stable hashes. The order of rows would be cheaper, but it depends on which keys have come and
 * gone, and would show in what a function emits.
 */
final class KeyOrder {
    private static final long ROW_MASK = 0xFFFFFFFFL;

    private KeyOrder() {}

    /** The rows of the keys for which {@code state} is not empty, each in the low half of a long. */
    static long[] rowsOf(ScopedState state, KeyScope scope, TaskGuard guard) {
        long[] rows = new long[scope.size()];
        int count = 0;
        for (int row = 0; row < scope.rowLimit(); row++) {
            guard.checkRunning();
            if (scope.isHeld(row) && !isEmpty(state, scope, row)) {
                rows[count++] = (scope.stableHash(row) & ~ROW_MASK) | row;
            }
        }
        Arrays.sort(rows, 0, count);
        int start = 0;
        for (int end = 1; end <= count; end++) {
            if (end == count || ((rows[start] ^ rows[end]) & ~ROW_MASK) != 0) {
                if (end - start > 1) {
                    sortByLowHalves(rows, start, end, scope);
                }
                start = end;
            }
        }
        return count == rows.length ? rows : Arrays.copyOf(rows, count);
    }

    private static boolean isEmpty(ScopedState state, KeyScope scope, int row) {
        scope.enter(row);
        boolean empty = state.isEmpty();
        scope.leave();
        return empty;
    }

    private static void sortByLowHalves(long[] rows, int start, int end, KeyScope scope) {
        for (int i = start; i < end; i++) {
            int row = (int) rows[i];
            rows[i] = scope.stableHash(row) << Integer.SIZE | row;
        }
        Arrays.sort(rows, start, end);
    }
}
