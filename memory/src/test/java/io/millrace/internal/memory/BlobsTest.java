package io.millrace.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlobsTest {
    @RegisterExtension
    final Arena arena = new Arena();

    private final Blobs blobs = new Blobs(arena.account);

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void blobsKeepTheirBytesThroughAnyMixOfStoresAndFrees(long seed) {
        Random random = new Random(seed);
        long[] handles = new long[600];
        byte[][] model = new byte[handles.length][];
        for (int step = 0; step < 20_000; step++) {
            int at = random.nextInt(handles.length);
            if (handles[at] != Blobs.NONE) {
                assertThat(Arrays.equals(bytesOf(blobs, handles[at]), model[at]))
                        .isTrue();
            }
            if (handles[at] != Blobs.NONE && random.nextInt(3) == 0) {
                blobs.free(handles[at]);
                handles[at] = Blobs.NONE;
            } else {
                model[at] = new byte[1 + random.nextInt(1 << random.nextInt(random.nextInt(50) == 0 ? 19 : 12))];
                random.nextBytes(model[at]);
                handles[at] = store(handles[at], model[at]);
            }
        }
    }

    @Test
    void aSlotWastesAtMostAQuarter() {
        for (int length = 1; length < 1 << 27; length += 1 + length / 97) {
            assertThat(Blobs.slotBytes(length)).isBetween(length, Math.max(length + 7, length + length / 4));
        }
    }

    @Test
    void spaceThatOneSizeFreesServesAnother() {
        long[] handles = new long[50_000];
        for (int length = 100; length >= 20; length -= 20) {
            for (int i = 0; i < handles.length; i++) {
                handles[i] = store(handles[i], new byte[length]);
            }
        }
        assertThat(arena.budget.peakBytes()).isLessThan(handles.length * 120L);
        assertThat(arena.budget.usedBytes()).isLessThan(handles.length * 30L);
    }

    @Test
    void aFrozenViewKeepsBlobsThatAreChangedOrFreed() {
        long changed = store(Blobs.NONE, new byte[] {1, 2, 3});
        long freed = store(Blobs.NONE, new byte[100_000]);
        try (Blobs frozen = blobs.freeze()) {
            assertThat(store(changed, new byte[] {4, 5, 6})).isEqualTo(changed);
            blobs.free(freed);
            assertThat(bytesOf(frozen, changed)).containsExactly(1, 2, 3);
            assertThat(bytesOf(frozen, freed)).isEqualTo(new byte[100_000]);
            assertThat(bytesOf(blobs, changed)).containsExactly(4, 5, 6);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 1 << 28})
    void impossibleLengthsAreRefused(int length) {
        assertThatThrownBy(() -> blobs.allocate(length)).isInstanceOf(IllegalArgumentException.class);
    }

    private long store(long old, byte[] bytes) {
        return blobs.store(old, new UnsafeBuffer(bytes), bytes.length);
    }

    private static byte[] bytesOf(Blobs from, long handle) {
        byte[] bytes = new byte[Blobs.length(handle)];
        from.read(handle).getBytes(Blobs.offset(handle), bytes);
        return bytes;
    }
}
