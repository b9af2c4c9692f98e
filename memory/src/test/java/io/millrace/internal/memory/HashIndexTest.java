package io.millrace.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HashIndexTest {
    @RegisterExtension
    final Arena arena = new Arena();

    /** The masks make hashes collide, crowd the end of a segment so that probes wrap, and split one side only. */
    @ParameterizedTest(name = "hashes within {0}, or {1}")
    @CsvSource({"-1, 0, 60000", "63, 0, 1500", "-65521, 8176, 1500", "16777215, 0, 30000"})
    void anIndexFindsExactlyTheRowsOfAHash(int mask, int ones, int rows) {
        Random random = new Random(mask);
        HashIndex index = new HashIndex(arena.account);
        Map<Integer, Set<Integer>> model = new HashMap<>();
        Integer[] hashByRow = new Integer[rows];
        for (int step = 0; step < 3 * rows; step++) {
            int row = random.nextInt(rows);
            Integer hash = hashByRow[row];
            if (hash == null) {
                hash = random.nextInt() & mask | ones;
                index.add(hash, row);
                model.computeIfAbsent(hash, h -> new HashSet<>()).add(row);
                hashByRow[row] = hash;
            } else {
                index.remove(hash, row);
                model.get(hash).remove(row);
                hashByRow[row] = null;
            }
        }
        Map<Integer, Set<Integer>> found = new HashMap<>();
        for (int hash : model.keySet()) {
            found.put(hash, new HashSet<>());
            for (int row = index.first(hash); row != RowPool.NONE; row = index.next(hash, row)) {
                found.get(hash).add(row);
            }
        }
        assertThat(found).isEqualTo(model);
    }

    @Test
    void growthNeverHoldsMoreThanOneSegmentTwice() {
        HashIndex index = new HashIndex(arena.account);
        for (int row = 0; row < 500_000; row++) {
            index.add(Hashes.of(row), row);
        }
        assertThat(arena.budget.peakBytes() - arena.budget.usedBytes()).isLessThanOrEqualTo(MemoryBudget.PAGE_BYTES);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1L << 32, 12345L << 32})
    void wordsWithTheSameHighHalfNeverShareAHash(long high) {
        // Two million random hashes would collide some 460 times.
        int[] hashes = IntStream.range(0, 2_000_000)
                .map(low -> Hashes.of(high | (low * 2047 & 0xFFFFFFFFL)))
                .sorted()
                .toArray();
        assertThat(IntStream.range(1, hashes.length).filter(i -> hashes[i] == hashes[i - 1]))
                .isEmpty();
    }
}
