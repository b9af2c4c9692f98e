package io.millrace.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.memory.Blobs;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.memory.RowPool;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnownTextsTest {
    private final CodecRegistry codecs = new CodecRegistry(Map.of());
    private final MemoryBudget budget = new MemoryBudget(1L << 28);
    private final MemoryAccount account = budget.openAccount("the keys", refusal -> {});

    @AfterEach
    void free() {
        account.close();
        budget.close();
    }

    /** Two holders share two tables, whose freed rows go to other keys. "Aa" and "BB" have the same hash. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void recurringTextsAreFoundAsAMapFindsThem(int seed) {
        Random random = new Random(seed);
        List<String> texts =
                new ArrayList<>(List.of("", "AaAa", "AaBB", "BBAa", "BBBB", "é", "x".repeat(30), "y".repeat(70)));
        IntStream.range(0, 40 * seed).forEach(number -> texts.add("symbol" + number));
        List<Key> holders = List.of(newHolder(), newHolder());
        List<KeyTable> tables = List.of(newTable(), newTable());
        List<Map<String, Integer>> models = List.of(new HashMap<>(), new HashMap<>());
        for (int step = 0; step < 100_000; step++) {
            Key key = holders.get(step / 7000 % 2);
            int which = step / 1500 % 2;
            KeyTable table = tables.get(which);
            String text = texts.get(random.nextInt(texts.size()));
            key.setObject(random.nextInt(50) == 0 ? new String(text) : text);

            int row = table.find(key);

            assertThat(row).isEqualTo(models.get(which).getOrDefault(text, RowPool.NONE));
            assertThat(key.get()).isEqualTo(text);
            if (row == RowPool.NONE) {
                models.get(which).put(text, table.add(key));
            } else if (random.nextInt(500) == 0) {
                table.remove(row);
                models.get(which).remove(text);
            }
        }
        assertThat(holders).allMatch(holder -> holder.known != null);
    }

    @Test
    void everyViewOfAnUnreadTextIsThatOfItsEncoding() {
        List<Function<Key, Object>> views = List.of(
                Key::stableHash,
                Key::indexHash,
                Key::encodedLength,
                key -> key.parts().readObject(),
                key -> {
                    ExpandableArrayBuffer bytes = new ExpandableArrayBuffer();
                    key.encodeTo(bytes, 0);
                    return bytes.getLong(0);
                });
        Key eager = Key.composite(codecs);
        eager.setObject("second");
        for (Function<Key, Object> view : views) {
            Key lazy = newHolder();
            lazy.setObject(List.of(1L));
            lazy.setObject("second");
            assertThat(view.apply(lazy)).isEqualTo(view.apply(eager));
        }
    }

    @Test
    void aHolderOfTextsThatNeverRecurLetsGoOfThem() {
        Key key = newHolder();
        KeyTable table = newTable();
        key.setObject("key");
        int row = table.add(key);
        for (int step = 0; step < KnownTexts.TRIAL_MISSES; step++) {
            key.setObject(new String("key"));
            assertThat(table.find(key)).isEqualTo(row);
        }

        assertThat(key.known).isNull();
    }

    private Key newHolder() {
        return Key.ofStream(KeyFormat.ENCODED, codecs);
    }

    private KeyTable newTable() {
        return KeyTable.create(KeyFormat.ENCODED, account, new Blobs(account));
    }
}
