package io.millrace.internal.codec;

import static io.millrace.internal.codec.Job.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.millrace.internal.codec.Samples.Account;
import io.millrace.internal.codec.Samples.Box;
import io.millrace.types.Tuple2;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CodecPropertiesTest {
    private static final int SEEDS = 1500;

    private final Job job = new Job();

    @Test
    void everyValueComesBackEqual() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Object value = new RandomValues(seed, seed).next();
            assertThat(job.roundTrip(value)).as("seed %d", seed).isEqualTo(value);
        }
    }

    @Test
    void aCopyStaysEqualToWhatItsOriginalWasBeforeBeingChanged() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Object original = new RandomValues(seed, seed).next();
            Object copy = job.copier.copy(original);
            changeEverything(original);
            assertThat(copy).as("seed %d", seed).isEqualTo(new RandomValues(seed, seed).next());
        }
    }

    @Test
    void equalKeysHaveEqualBytesWhateverTheirContainersAndWhateverTheJobMetBefore() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Object one = new RandomValues(seed, 1).next();
            Object other = new RandomValues(seed, 2).next();
            Job otherJob = seed % 100 == 0 ? new Job() : job;
            byte[] bytes = bytes(job.keys, one);
            assertThat(bytes(otherJob.keys, other)).as("seed %d", seed).isEqualTo(bytes);
            assertThat(bytes(job.canonical, other)).as("seed %d", seed).isEqualTo(bytes);
            assertThat(job.decode(bytes)).as("seed %d", seed).isEqualTo(one);
        }
    }

    @Test
    void keysShareBytesExactlyWhenTheyAreEqual() {
        Map<Object, String> bytesByKey = new HashMap<>();
        Map<String, Object> keyByBytes = new HashMap<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Object key = new RandomValues(seed, seed).next();
            String hex = HexFormat.of().formatHex(bytes(job.keys, key));
            assertThat(bytesByKey.merge(key, hex, (old, now) -> old))
                    .as("seed %d", seed)
                    .isEqualTo(hex);
            assertThat(keyByBytes.merge(hex, key, (old, now) -> old))
                    .as("seed %d", seed)
                    .isEqualTo(key);
        }
    }

    @Test
    void stringsSurviveAndWellFormedOnesAreStandardUtf8() {
        for (int seed = 0; seed < SEEDS; seed++) {
            String text = new RandomValues(seed * 7919L, 0).string();
            assertThat(job.roundTrip(text)).as("seed %d", seed).isEqualTo(text);
            byte[] standard = text.getBytes(StandardCharsets.UTF_8);
            String wellFormed = new String(standard, StandardCharsets.UTF_8);
            byte[] encoded = bytes(job.plain, wellFormed);
            assertThat(Arrays.copyOfRange(encoded, standard.length < 128 ? 2 : 3, encoded.length))
                    .as("seed %d", seed)
                    .isEqualTo(standard);
        }
    }

    @Test
    void everyTruncationIsReportedAsDamage() {
        for (int seed = 0; seed < SEEDS; seed++) {
            byte[] whole = bytes(job.plain, new RandomValues(seed, seed).next());
            byte[] cut = Arrays.copyOf(whole, new Random(seed).nextInt(whole.length));
            assertThatThrownBy(() -> job.decode(cut), "seed %d", seed)
                    .isInstanceOf(CodecException.class)
                    .hasMessageStartingWith("The stored bytes are damaged");
        }
    }

    @Test
    void changedBytesGiveAValueOrACodecExceptionAndNothingElse() {
        int refused = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            byte[] bytes = bytes(job.plain, new RandomValues(seed, seed).next());
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            Throwable thrown = catchThrowable(() -> job.decode(bytes));
            if (thrown != null) {
                assertThat(thrown).as("seed %d", seed).isInstanceOf(CodecException.class);
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static void changeEverything(Object value) {
        if (value instanceof Box box) {
            changeEverything(box.content());
        } else if (value instanceof Account account) {
            changeEverything(account.owner());
            account.balance++;
        } else if (value instanceof Tuple2<?, ?> tuple) {
            changeEverything(tuple.f0);
            changeEverything(tuple.f1);
            tuple.setField("changed", 0);
        } else if (value instanceof Optional<?> optional) {
            changeEverything(optional.orElse(null));
        } else if (value instanceof Timestamp timestamp) {
            timestamp.setTime(0);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            changeEverything(entry.getKey());
            changeEverything(entry.getValue());
            whereSupported(() -> entry.setValue(null));
        } else if (value instanceof Map<?, ?> map) {
            map.entrySet().forEach(CodecPropertiesTest::changeEverything);
            whereSupported(map::clear);
        } else if (value instanceof Collection<?> collection) {
            collection.forEach(CodecPropertiesTest::changeEverything);
            whereSupported(collection::clear);
        }
    }

    private static void whereSupported(Runnable change) {
        Throwable thrown = catchThrowable(change::run);
        if (thrown != null) {
            assertThat(thrown).isInstanceOf(UnsupportedOperationException.class);
        }
    }
}
