package io.millrace.internal.flink.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParcelsTest {
    private record Small(long number) {}

    private record Large(String text, List<Small> parts) {}

    private enum Side {
        BUY,
        SELL
    }

    /** The model is the list of what was written, without each watermark that the next entry replaces. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aStreamArrivesInOrderAtAProcessThatKnowsNoneOfItsClasses(long seed) {
        Random random = new Random(seed);
        List<byte[]> parcels = new ArrayList<>();
        ParcelWriter writer = new ParcelWriter(7, 300, 32_767, new CodecRegistry(Map.of()), parcels::add);
        Transcript written = new Transcript();
        for (int step = 0; step < 3000; step++) {
            int kind = random.nextInt(20);
            Object value = valueOf(random, step);
            long time = random.nextLong();
            for (Output<Object> out : List.of(writer, written)) {
                if (kind < 10) {
                    out.record(value, time);
                } else if (kind < 17) {
                    out.watermark(step);
                } else if (kind < 19) {
                    out.idle(kind == 17);
                }
            }
            if (random.nextInt(200) == 0) {
                writer.flush();
            }
        }
        writer.end();
        written.end();
        writer.flush();

        ParcelReader reader =
                new ParcelReader(new CodecRegistry(Map.of()), getClass().getClassLoader());
        Transcript read = new Transcript();
        for (byte[] parcel : parcels) {
            assertThat(List.of(Parcels.edgeOf(parcel), Parcels.producerOf(parcel), Parcels.consumerOf(parcel)))
                    .containsExactly(7, 300, 32_767);
            reader.open(parcel);
            while (reader.hasNext()) {
                reader.deliverNext(read);
            }
        }
        assertThat(read.entries).isEqualTo(written.entries);
    }

    /** Later classes turn up late, and some values are larger than a parcel. */
    private static Object valueOf(Random random, int step) {
        return switch (random.nextInt(1 + step / 600)) {
            case 0 -> step;
            case 1 -> null;
            case 2 -> new Small(step);
            case 3 -> Side.values()[step % 2];
            default -> new Large("é".repeat(random.nextInt(20) == 0 ? 40_000 : 3), List.of(new Small(step)));
        };
    }

    private static final class Transcript implements Output<Object> {
        final List<List<Object>> entries = new ArrayList<>();

        @Override
        public void record(Object value, long timestamp) {
            entries.add(Arrays.asList("record", value, timestamp));
        }

        @Override
        public void watermark(long watermark) {
            if (!entries.isEmpty() && entries.get(entries.size() - 1).get(0).equals("watermark")) {
                entries.remove(entries.size() - 1);
            }
            entries.add(List.of("watermark", watermark));
        }

        @Override
        public void idle(boolean idle) {
            entries.add(List.of("idle", idle));
        }

        @Override
        public void end() {
            entries.add(List.of("end"));
        }
    }
}
