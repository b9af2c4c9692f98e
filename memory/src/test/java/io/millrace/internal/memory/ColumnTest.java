package io.millrace.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnTest {
    @RegisterExtension
    final Arena arena = new Arena();

    @ParameterizedTest(name = "{0} bytes a row")
    @ValueSource(ints = {8, 17, 100, 16_448, 70_000})
    void rowsKeepWhatWasWrittenAndOthersAreZero(int rowBytes) {
        Random random = new Random(rowBytes);
        Column column = new Column(arena.account, rowBytes);
        Map<Integer, Long> model = new HashMap<>();
        int limit = 4_000_000 / rowBytes;
        for (int step = 1; step <= 3000; step++) {
            int row = random.nextInt(1 + (int) ((long) limit * step / 3000 * step / 3000));
            long lastWord = column.write(row) + rowBytes - Long.BYTES;
            assertThat(Native.getLong(lastWord)).isEqualTo(model.getOrDefault(row, 0L));
            model.put(row, random.nextLong());
            Native.putLong(lastWord, model.get(row));
        }
        for (int row = 0; row < limit; row++) {
            long stored = column.holds(row) ? Native.getLong(column.read(row) + rowBytes - Long.BYTES) : 0;
            assertThat(stored).isEqualTo(model.getOrDefault(row, 0L));
        }
    }

    @Test
    void aFewRowsTakeAFewBytesAndAFarRowOnlyItsPage() {
        Column column = new Column(arena.account, 16);
        column.write(2);
        assertThat(arena.budget.usedBytes()).isLessThanOrEqualTo(256);

        Native.putLong(column.write(500_000_000), 7);
        assertThat(arena.budget.usedBytes()).isEqualTo(2 * MemoryBudget.PAGE_BYTES);
        assertThat(Native.getLong(column.read(500_000_000))).isEqualTo(7);
        assertThat(column.holds(250_000_000)).isFalse();
        assertThat(column.holds(RowPool.NONE)).isFalse();
    }

    @Test
    void aFrozenViewKeepsItsRowsWhileAnotherThreadReadsIt() throws Exception {
        Column column = new Column(arena.account, Long.BYTES);
        int rows = 10;
        for (long generation = 1; generation <= 8; generation++, rows *= 3) {
            fill(column, rows, generation);
            Column frozen = column.freeze();
            int frozenRows = rows;
            CompletableFuture<Long> sum = CompletableFuture.supplyAsync(() -> {
                try (frozen) {
                    return IntStream.range(0, frozenRows)
                            .mapToLong(row -> Native.getLong(frozen.read(row)))
                            .sum();
                }
            });
            fill(column, 2 * rows, -1);
            assertThat(sum.get()).isEqualTo(generation * rows);
        }
    }

    @Test
    void onlyPagesThatAreWrittenWhileFrozenAreCopied() {
        Column column = new Column(arena.account, Long.BYTES);
        fill(column, 80_000, 1);
        long before = arena.budget.usedBytes();

        Column frozen = column.freeze();
        Native.putLong(column.write(20_000), 2);
        assertThat(arena.budget.usedBytes()).isEqualTo(before + MemoryBudget.PAGE_BYTES);
        assertThatThrownBy(() -> frozen.write(0)).hasMessageContaining("read-only");

        frozen.close();
        fill(column, 80_000, 3);
        assertThat(arena.budget.peakBytes()).isEqualTo(before + MemoryBudget.PAGE_BYTES);
    }

    @Test
    void aFrozenViewOutlivesItsColumn() {
        Column column = new Column(arena.account, Long.BYTES);
        fill(column, 5, 9);
        try (Column frozen = column.freeze()) {
            arena.account.close();
            assertThat(Native.getLong(frozen.read(4))).isEqualTo(9);
        }
    }

    private static void fill(Column column, int rows, long value) {
        for (int row = 0; row < rows; row++) {
            Native.putLong(column.write(row), value);
        }
    }
}
