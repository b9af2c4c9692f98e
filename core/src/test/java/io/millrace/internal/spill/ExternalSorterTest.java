package io.millrace.internal.spill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.flow.TaskStoppedException;
import io.millrace.internal.memory.Column;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.MemoryBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExternalSorterTest {
    private static final long MIB = 1 << 20;

    private final CodecRegistry codecs = new CodecRegistry(Map.of());
    private final TaskGuard guard = new TaskGuard();

    @TempDir
    Path directory;

    private record Item(long group, long rank, int tie, int arrival, int padding) {}

    @ParameterizedTest(name = "seed {0}: {1} entries of up to {2} bytes under {3} MiB")
    @CsvSource({
        "1, 0, 1, 1, false",
        "2, 1, 1, 1, false",
        "3, 30000, 40, 1, true",
        "4, 30000, 40, 64, false",
        "5, 8000, 1500, 4, true",
        "6, 40, 700000, 1, true",
        "7, 40, 200000, 64, false"
    })
    void sortsAsAStableSortOfAListDoes(long seed, int count, int maxPadding, int budgetMib, boolean spills)
            throws Exception {
        Random random = new Random(seed);
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long rank = random.nextBoolean() ? random.nextLong() : random.nextInt(5);
            items.add(new Item(random.nextInt(7) - 3, rank, random.nextInt(256), i, random.nextInt(maxPadding)));
        }
        try (MemoryBudget budget = new MemoryBudget(budgetMib * MIB);
                ExternalSorter sorter = sorter(budget)) {
            addAll(sorter, items);
            assertThat(files() > 0).isEqualTo(spills);
            items.sort(Comparator.comparingLong(Item::group)
                    .thenComparingLong(Item::rank)
                    .thenComparingInt(Item::tie));
            List<Integer> expected = items.stream().map(Item::arrival).toList();
            assertThat(arrivals(sorter)).isEqualTo(expected);
            assertThat(arrivals(sorter)).as("read again").isEqualTo(expected);
            assertThat(budget.peakBytes()).isLessThanOrEqualTo(budgetMib * MIB / 4);
        }
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void manyRunsAreMergedInStepsAndStayStable() throws Exception {
        // Each entry is a run of its own. These leave two merged files, and one run too few for a third.
        List<Item> items = IntStream.range(0, 3 * ExternalSorter.FAN_IN)
                .mapToObj(i -> new Item(i % 2, 0, 0, i, 270_000))
                .collect(Collectors.toList());
        try (MemoryBudget budget = new MemoryBudget(MIB);
                ExternalSorter sorter = sorter(budget)) {
            addAll(sorter, items);
            assertThat(files()).isEqualTo(2 + ExternalSorter.FAN_IN - 1);
            items.sort(Comparator.comparingLong(Item::group));
            assertThat(arrivals(sorter))
                    .isEqualTo(items.stream().map(Item::arrival).toList());
            assertThat(files()).isEqualTo(ExternalSorter.FAN_IN);
            sorter.clear();
            assertThat(files()).isZero();
            assertThat(arrivals(sorter)).isEmpty();
        }
    }

    @Test
    void aBudgetThatStateHasUsedUpMeansSpillingAndNotFailure() throws Exception {
        try (MemoryBudget budget = new MemoryBudget(MIB);
                MemoryAccount state = budget.openAccount("state", refusal -> {});
                ExternalSorter sorter = sorter(budget)) {
            Column column = new Column(state, 1 << 16);
            IntStream.range(0, 16).forEach(column::write);
            addAll(
                    sorter,
                    IntStream.range(0, 5)
                            .mapToObj(i -> new Item(-i, 0, 0, i, 140_000))
                            .toList());
            assertThat(files()).isEqualTo(4);
            assertThat(arrivals(sorter)).containsExactly(4, 3, 2, 1, 0);
        }
    }

    @Test
    void readingStopsWithTheTask() {
        try (MemoryBudget budget = new MemoryBudget(MIB);
                ExternalSorter sorter = sorter(budget)) {
            addAll(sorter, List.of(new Item(0, 0, 0, 0, 0)));
            guard.stop();
            assertThatThrownBy(sorter.read()::next).isInstanceOf(TaskStoppedException.class);
        }
    }

    private ExternalSorter sorter(MemoryBudget budget) {
        MemoryAccount account = budget.openAccount("sort", refusal -> {
            throw new AssertionError("A sort must never fail its job for want of memory", refusal);
        });
        return new ExternalSorter(TieOrder::compareBytes, account, directory, guard);
    }

    private void addAll(ExternalSorter sorter, List<Item> items) {
        EntryBuilder entry = new EntryBuilder(codecs);
        for (Item item : items) {
            entry.begin();
            entry.groupBy(item.group);
            entry.rank(item.rank);
            entry.tie().writeByte(item.tie);
            Encoder payload = entry.payload();
            payload.writeObject(new byte[item.padding]);
            payload.writeInt(item.arrival);
            sorter.add(entry);
        }
    }

    private List<Integer> arrivals(ExternalSorter sorter) {
        Decoder decoder = new Decoder(codecs);
        List<Integer> arrivals = new ArrayList<>();
        for (EntryCursor cursor = sorter.read(); cursor.next(); ) {
            Entry.openPayload(cursor, decoder);
            decoder.readObject();
            arrivals.add(decoder.readInt());
        }
        return arrivals;
    }

    private long files() throws IOException {
        try (Stream<Path> all = Files.walk(directory)) {
            return all.filter(Files::isRegularFile).count();
        }
    }
}
