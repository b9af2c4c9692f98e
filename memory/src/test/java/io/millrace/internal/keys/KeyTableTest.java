package io.millrace.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.memory.Arena;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.Hashes;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.snapshot.Snapshot;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeyTableTest {
    record Book(String symbol, Thread.State side) {}

    @RegisterExtension
    final Arena arena = new Arena();

    private final CodecRegistry codecs = new CodecRegistry(Map.of());
    private final Blobs spill = new Blobs(arena.account);

    static Stream<Object[]> keySets() {
        return Stream.of(
                keySet("dense longs", KeyFormat.LONG, n -> (long) n),
                keySet("longs around zero", KeyFormat.LONG, n -> n - 3000L),
                keySet("sparse longs", KeyFormat.LONG, n -> n * 0x9E3779B97F4A7C15L),
                keySet("longs that differ in the high half", KeyFormat.LONG, n -> (long) n << 32),
                keySet("integers", KeyFormat.INTEGER, n -> n * 0x9E3779B1),
                keySet("strings of all lengths", KeyFormat.ENCODED, n -> "x".repeat(n % 40) + n / 40),
                keySet("strings that end in zeros", KeyFormat.ENCODED, n -> n / 30 + "\0".repeat(n % 30)),
                keySet("strings beyond ASCII", KeyFormat.ENCODED, n -> "é水🌊".repeat(n % 5) + (char) (n / 5)),
                keySet("records", KeyFormat.ENCODED, n -> new Book("s" + n / 6, Thread.State.values()[n % 6])),
                keySet(
                        "mixed types",
                        KeyFormat.ENCODED,
                        n -> List.of(n / 3, (long) n / 3, "" + n / 3).get(n % 3)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("keySets")
    void aTableAgreesWithAMap(String name, KeyFormat format, IntFunction<Object> keys) {
        Random random = new Random(name.hashCode());
        KeyTable table = KeyTable.create(format, arena.account, spill);
        Map<Object, Integer> model = new HashMap<>();
        Key key = Key.ofStream(format, codecs);
        for (int step = 0; step < 30_000; step++) {
            Object value = keys.apply(random.nextInt(6000));
            int row = table.find(set(key, value));
            assertThat(row).isEqualTo(model.getOrDefault(value, RowPool.NONE));
            if (row == RowPool.NONE) {
                model.put(value, table.add(key));
            } else if (random.nextBoolean()) {
                table.remove(row);
                model.remove(value);
            }
        }
        assertThat(table.size()).isEqualTo(model.size());
        assertThat(frozenKeys(table, key, model.values())).isEqualTo(model);
        assertThat(Collections.max(model.values())).as("freed rows are reused").isLessThan(6000);
        model.forEach((value, row) -> {
            table.load(row, key);
            assertThat(key.get()).isEqualTo(value);
            assertThat(table.find(key)).isEqualTo(row);
        });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("keySets")
    void aKeysGroupDependsOnItsEncodingAloneAndGroupsFillEvenly(
            String name, KeyFormat format, IntFunction<Object> keys) {
        Key key = Key.ofStream(format, codecs);
        Key encoded = Key.composite(codecs);
        int[] perSubtask = new int[4];
        for (int n = 0; n < 6000; n++) {
            encoded.compose().writeObject(keys.apply(n));
            encoded.seal();
            assertThat(set(key, keys.apply(n)).stableHash()).isEqualTo(encoded.stableHash());
            perSubtask[KeyGroups.subtaskOf(KeyGroups.groupOf(key, 128), 128, perSubtask.length)]++;
        }
        assertThat(Arrays.stream(perSubtask)).allMatch(count -> count > 1350 && count < 1650);
    }

    /** The figures come from a separate implementation of what {@link KeyGroups} describes. They can never change. */
    @Test
    void theStableHashIsFixed() {
        Key key = Key.ofStream(KeyFormat.ENCODED, codecs);
        assertThat(set(key, 42L).stableHash()).isEqualTo(0x38181997B955876EL);
        assertThat(set(key, "JFK").stableHash()).isEqualTo(0x6A135FAF0784B181L);
        assertThat(set(key, "a key that is too long to lie inline").stableHash())
                .isEqualTo(0x1DA551780FAF479FL);
    }

    @Test
    void keysWithEqualHashesStayApart() {
        Map<Integer, Long> byHash = new HashMap<>();
        Random random = new Random(1);
        long second;
        Long first;
        do {
            second = random.nextLong();
            first = byHash.put(Hashes.of(second), second);
        } while (first == null);
        KeyTable table = KeyTable.create(KeyFormat.LONG, arena.account, spill);
        Key key = Key.ofStream(KeyFormat.LONG, codecs);

        table.add(set(key, first));
        assertThat(table.find(set(key, second))).isEqualTo(RowPool.NONE);
        table.add(key);
        assertThat(table.find(set(key, first))).isEqualTo(0);
        assertThat(table.find(set(key, second))).isEqualTo(1);
    }

    @Test
    void closingATableFreesItsLongKeys() {
        KeyTable table = KeyTable.create(KeyFormat.ENCODED, arena.account, spill);
        Key key = Key.ofStream(KeyFormat.ENCODED, codecs);
        for (int n = 0; n < 10_000; n++) {
            table.add(set(key, "k".repeat(200) + n));
        }
        table.remove(17);
        table.close();
        assertThat(arena.budget.usedBytes()).as("one empty slab is kept").isEqualTo(32 * 1024);
    }

    /** Reads a frozen view after each key has been removed from the table and added again. */
    private Map<Object, Integer> frozenKeys(KeyTable table, Key key, Collection<Integer> inUse) {
        try (Snapshot snapshot = new Snapshot(1, false, codecs)) {
            FrozenKeys frozen = table.freeze(codecs, snapshot);
            int[] rows = IntStream.range(0, frozen.rowLimit())
                    .filter(new HashSet<>(inUse)::contains)
                    .toArray();
            Arrays.stream(rows).forEach(table::remove);
            Map<Object, Integer> found = new HashMap<>();
            Arrays.stream(rows).forEach(row -> found.put(frozen.key(row).get(), row));
            for (int i = rows.length - 1; i >= 0; i--) {
                assertThat(table.add(set(key, frozen.key(rows[i]).get()))).isEqualTo(rows[i]);
            }
            return found;
        }
    }

    private static Object[] keySet(String name, KeyFormat format, IntFunction<Object> keys) {
        return new Object[] {name, format, keys};
    }

    private static Key set(Key key, Object value) {
        if (key.format() == KeyFormat.ENCODED) {
            key.setObject(value);
        } else {
            key.setNumber(((Number) value).longValue());
        }
        return key;
    }
}
