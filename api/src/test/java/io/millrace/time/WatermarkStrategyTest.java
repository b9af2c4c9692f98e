package io.millrace.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.millrace.Copies;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatermarkStrategyTest {
    private static final WatermarkGeneratorSupplier.Context GENERATOR = new WatermarkGeneratorSupplier.Context() {};
    private static final TimestampAssignerSupplier.Context ASSIGNER = new TimestampAssignerSupplier.Context() {};

    private static final class Recorder implements WatermarkOutput {
        final List<Long> watermarks = new ArrayList<>();

        @Override
        public void emitWatermark(Watermark watermark) {
            watermarks.add(watermark.getTimestamp());
        }

        @Override
        public void markIdle() {
            throw new AssertionError("marked idle");
        }

        @Override
        public void markActive() {
            throw new AssertionError("marked active");
        }
    }

    private static List<Long> watermarks(WatermarkStrategy<String> strategy, long... timestamps) throws Exception {
        WatermarkGenerator<String> generator = Copies.serialized(strategy).createWatermarkGenerator(GENERATOR);
        Recorder output = new Recorder();
        for (long timestamp : timestamps) {
            generator.onEvent("event", timestamp, output);
        }
        generator.onPeriodicEmit(output);
        return output.watermarks;
    }

    @Test
    void aBoundedWatermarkFollowsEachNewLargestTimestamp() throws Exception {
        assertThat(watermarks(WatermarkStrategy.forBoundedOutOfOrderness(Duration.ofMillis(10)), -5, 100, 95, 100, 101))
                .containsExactly(-16L, 89L, 90L);
    }

    @Test
    void aMonotonousWatermarkLeavesEqualTimestampsOnTime() throws Exception {
        assertThat(watermarks(WatermarkStrategy.forMonotonousTimestamps(), 1, 1, 3))
                .containsExactly(0L, 2L);
    }

    @Test
    void noWatermarksEmitsNone() throws Exception {
        assertThat(watermarks(WatermarkStrategy.noWatermarks(), 1, 2)).isEmpty();
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void watermarksMatchExactArithmeticAtTheEdgesOfLong(long seed) throws Exception {
        Random random = new Random(seed);
        long[] edges = {Long.MIN_VALUE, 0, Long.MAX_VALUE};
        for (int round = 0; round < 200; round++) {
            long bound = (edges[random.nextInt(3)] + random.nextInt(-3, 4)) & Long.MAX_VALUE;
            long[] timestamps = new long[6];
            List<Long> expected = new ArrayList<>();
            BigInteger last = BigInteger.valueOf(Long.MIN_VALUE);
            for (int i = 0; i < timestamps.length; i++) {
                timestamps[i] = edges[random.nextInt(3)] + random.nextInt(-5, 6);
                BigInteger exact = BigInteger.valueOf(timestamps[i])
                        .subtract(BigInteger.valueOf(bound))
                        .subtract(BigInteger.ONE);
                if (exact.compareTo(last) > 0) {
                    last = exact;
                    expected.add(exact.longValueExact());
                }
            }
            assertThat(watermarks(WatermarkStrategy.forBoundedOutOfOrderness(Duration.ofMillis(bound)), timestamps))
                    .as("bound %d, timestamps %s", bound, Arrays.toString(timestamps))
                    .isEqualTo(expected);
        }
    }

    @Test
    void impossibleBoundsAreRefusedAtOnce() {
        for (Duration bound : List.of(Duration.ofNanos(-1), Duration.ofSeconds(Long.MAX_VALUE))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> WatermarkStrategy.forBoundedOutOfOrderness(bound))
                    .withMessageContaining(bound.toString());
            assertThatIllegalArgumentException().isThrownBy(() -> new BoundedOutOfOrdernessWatermarks<>(bound));
        }
    }

    @Test
    void elementsKeepTheirTimestampsWithoutAnAssigner() {
        assertThat(WatermarkStrategy.forMonotonousTimestamps()
                        .createTimestampAssigner(ASSIGNER)
                        .extractTimestamp("7", 42))
                .isEqualTo(42);
    }

    @Test
    void theLastAssignerWinsAndTheGeneratorStays() throws Exception {
        WatermarkStrategy<String> strategy = WatermarkStrategy.<String>forGenerator(
                        context -> new AscendingTimestampsWatermarks<>())
                .withTimestampAssigner(context -> (text, previous) -> 0)
                .withTimestampAssigner((text, previous) -> Long.parseLong(text));
        assertThat(Copies.serialized(strategy).createTimestampAssigner(ASSIGNER).extractTimestamp("7", 42))
                .isEqualTo(7);
        assertThat(watermarks(strategy, 5)).containsExactly(4L);
    }

    @Test
    void watermarksAreValues() {
        assertThat(new Watermark(Long.MAX_VALUE))
                .isEqualTo(Watermark.MAX_WATERMARK)
                .hasSameHashCodeAs(Watermark.MAX_WATERMARK)
                .isNotEqualTo(Watermark.UNINITIALIZED);
        assertThat(new Watermark(5).toString()).startsWith("Watermark @ 5 (").endsWith(".005)");
    }
}
