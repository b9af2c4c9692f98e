package io.millrace.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.Samples.Account;
import io.millrace.internal.codec.Samples.Box;
import io.millrace.internal.codec.Samples.Node;
import io.millrace.internal.codec.Samples.Side;
import io.millrace.internal.codec.Samples.Total;
import io.millrace.types.Tuple2;
import io.millrace.types.Tuple3;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FlatCodecTest {
    private static final byte UNTOUCHED = 0x5A;
    private static final int OFFSET = 3;

    private final CodecRegistry registry = new Job().registry;
    private final UnsafeBuffer page = new UnsafeBuffer(ByteBuffer.allocateDirect(512));
    private final long address = page.addressOffset() + OFFSET;

    record Empty() {}

    @AfterEach
    void keepThePageUntilTheEnd() {
        Reference.reachabilityFence(page);
    }

    static Stream<Arguments> shapes() {
        return Stream.of(
                Arguments.of(0L, Long.MIN_VALUE, 8),
                Arguments.of(0, -7, 4),
                Arguments.of(0.0, -0.0, 8),
                Arguments.of(0f, 1.5f, 4),
                Arguments.of(false, true, 1),
                Arguments.of((byte) 0, (byte) -1, 1),
                Arguments.of((short) 0, (short) -2, 2),
                Arguments.of('a', '\uFFFE', 2),
                Arguments.of(Side.BUY, Side.SELL, 4),
                Arguments.of(Side.SELL, Side.BUY, 4),
                Arguments.of(Instant.EPOCH, Instant.MAX, 12),
                Arguments.of(Duration.ZERO, Duration.ofNanos(-1), 12),
                Arguments.of(LocalDate.EPOCH, LocalDate.MIN, 8),
                Arguments.of(LocalDate.EPOCH, LocalDate.MAX, 8),
                Arguments.of(new UUID(0, 0), new UUID(-1, 2), 16),
                Arguments.of(new Total(0, 0), new Total(1, 2), 16),
                Arguments.of(new Account(0, 0, 0), new Account(1, 2, 3), 20),
                Arguments.of(Tuple2.of(0L, new Total(0, 0)), Tuple2.of(5L, new Total(6, 7)), 24),
                Arguments.of(new long[16], new long[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5, 6}, 128),
                Arguments.of(new int[2], new int[] {-1, 1}, 8),
                Arguments.of(new double[2], new double[] {-1.5, 1}, 16),
                Arguments.of(new float[2], new float[] {-1.5f, 1}, 8),
                Arguments.of(new short[2], new short[] {-1, 1}, 4),
                Arguments.of(new char[2], new char[] {'\uFFFF', 'a'}, 4),
                Arguments.of(new byte[2], new byte[] {-1, 1}, 2),
                Arguments.of(new boolean[2], new boolean[] {false, true}, 2));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aValueOfTheSamplesShapeComesBackAndStaysWithinItsWidth(Object sample, Object value, int width) {
        FlatCodec codec = registry.flatCodecFor(sample);
        page.setMemory(0, page.capacity(), UNTOUCHED);

        assertThat(codec.width()).isEqualTo(width);
        assertThat(codec.write(address, value)).isTrue();
        assertThat(codec.read(address)).isEqualTo(value);
        assertThat(bytesOfPage(0, OFFSET)).containsOnly(UNTOUCHED);
        assertThat(bytesOfPage(OFFSET + width, page.capacity())).containsOnly(UNTOUCHED);
    }

    @Test
    void primitiveFieldsOfEveryTypeComeBack() {
        FlatCodec codec = registry.flatCodecFor(new RandomValues(0, 0).primitives());
        for (int seed = 0; seed < 500; seed++) {
            Object value = new RandomValues(seed, 0).primitives();
            assertThat(codec.write(address, value)).isTrue();
            assertThat(codec.read(address)).as("seed %d", seed).isEqualTo(value);
        }
    }

    @Test
    void aValueOfAnotherShapeIsDeclinedBeforeAnyByteIsWritten() {
        FlatCodec codec = registry.flatCodecFor(Tuple3.of(1L, Side.BUY, new Box(new int[2])));
        page.setMemory(0, page.capacity(), UNTOUCHED);
        List<Object> others = Arrays.asList(
                null,
                "text",
                new Tuple3<>(1L, Side.BUY, new Box(new int[2])) {},
                Tuple3.of(1, Side.BUY, new Box(new int[2])),
                Tuple3.of(null, Side.BUY, new Box(new int[2])),
                Tuple3.of(1L, null, new Box(new int[2])),
                Tuple3.of(1L, Thread.State.NEW, new Box(new int[2])),
                Tuple3.of(1L, Side.BUY, null),
                Tuple3.of(1L, Side.BUY, new Box(null)),
                Tuple3.of(1L, Side.BUY, new Box(new int[3])),
                Tuple3.of(1L, Side.BUY, new Box(new long[2])));

        assertThat(others).noneMatch(other -> codec.write(address, other));
        assertThat(bytesOfPage(0, page.capacity())).containsOnly(UNTOUCHED);
    }

    @Test
    void samplesWithoutASmallFixedWidthHaveNoFlatCodec() {
        Node cycle = new Node();
        cycle.next = cycle;
        List<Object> samples = List.of(
                "text",
                new Box("text"),
                new Box(null),
                List.of(1L),
                new Long[] {1L},
                new byte[17],
                new Empty(),
                new Object(),
                cycle,
                Tuple3.of(new long[16], new long[16], true));

        assertThat(samples).allMatch(sample -> registry.flatCodecFor(sample) == null);
        assertThat(registry.flatCodecFor(Tuple2.of(new long[16], new long[16])).width())
                .isEqualTo(256);
    }

    @Test
    void equalShapesShareOneCodec() {
        FlatCodec codec = registry.flatCodecFor(Tuple2.of(1L, new int[2]));

        assertThat(registry.flatCodecFor(Tuple2.of(2L, new int[] {3, 4}))).isSameAs(codec);
        assertThat(registry.flatCodecFor(Tuple2.of(2L, new int[3]))).isNotSameAs(codec);
        assertThat(registry.flatCodecFor(Tuple2.of(2.0, new int[2]))).isNotSameAs(codec);
    }

    private byte[] bytesOfPage(int from, int to) {
        byte[] bytes = new byte[to - from];
        page.getBytes(from, bytes);
        return bytes;
    }
}
