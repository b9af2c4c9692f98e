package io.millrace.internal.intervaljoin;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalJoinerTest {
    private static final long MIN = Long.MIN_VALUE;
    private static final long MAX = Long.MAX_VALUE;

    @ParameterizedTest(name = "seed {0}: {1} to {2}")
    @CsvSource({
        "1, -5, 5",
        "2, 0, 0",
        "3, -30, -10",
        "4, 10, 30",
        "5, 0, 7",
        "6, -7, 0",
        "7, -300, 130",
        "8, 70, 400",
        "9, 1, 0",
        "10, -9223372036854775808, 9223372036854775807"
    })
    void pairsAreThoseOfAListThatIsSearchedInFull(int seed, long lower, long upper) {
        play(seed, lower, upper, 2500, false);
        play(seed, lower, upper, 120, true);
    }

    private static void play(int seed, long lower, long upper, int steps, boolean restoring) {
        Random random = new Random(seed);
        Model model = new Model(lower, upper);
        try (JoinRig rig = new JoinRig(new JoinBounds(lower, upper), restoring)) {
            long now = -600;
            for (int step = 0; step < steps; step++) {
                now += random.nextInt(restoring ? 4 : 2);
                if (random.nextInt(6) == 0) {
                    model.advance(rig, now - random.nextInt(12));
                } else {
                    long ahead = random.nextInt(20) == 0 ? random.nextInt(500) : -random.nextInt(10);
                    // Values of three shapes, so that some lie in place and some do not.
                    Object value =
                            List.<Object>of((long) step, "text " + step, step).get(random.nextInt(3));
                    model.add(rig, new Entry(random.nextBoolean(), random.nextInt(2 + 4 * seed), value, now + ahead));
                }
            }
            assertThat(rig.log).isNotEmpty().isEqualTo(model.log);
            long kept = model.keysKeptAt(rig, now + 1000);
            assertThat(rig.keyCount()).isEqualTo(kept);
            rig.advance(MAX);
            assertThat(rig.keyCount()).isZero();
        }
    }

    @Test
    void boundsAndTimestampsAtTheLimitsOfLongDoNotOverflow() {
        long[] edges = {MIN, MIN + 1, MIN + 2, MIN + 3, -1, 0, 1, MAX - 1, MAX};
        for (long lower : edges) {
            for (long upper : Arrays.stream(edges).filter(edge -> edge >= lower).toArray()) {
                Model model = new Model(lower, upper);
                try (JoinRig rig = new JoinRig(new JoinBounds(lower, upper))) {
                    for (long watermark : edges) {
                        model.advance(rig, Math.min(watermark, MAX - 1));
                        // The first two edges are no timestamps.
                        for (int i = 4; i < 2 * edges.length; i++) {
                            model.add(rig, new Entry(i % 2 == 0, 0, i, edges[i / 2]));
                        }
                    }
                    assertThat(rig.log).as("%d to %d", lower, upper).isEqualTo(model.log);
                }
            }
        }
    }

    @Test
    void anIntervalWithNothingBetweenItsExcludedEndsIsEmpty() {
        for (JoinBounds bounds : List.of(
                new JoinBounds(MAX, MAX).withoutLower(),
                new JoinBounds(MIN, MIN).withoutUpper(),
                new JoinBounds(3, 4).withoutLower().withoutUpper())) {
            assertThat(bounds.lowerMillis()).isGreaterThan(bounds.upperMillis());
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2})
    void theMemoryOfExpiredRecordsAndKeysServesLaterOnes(int seed) {
        Random random = new Random(seed);
        try (JoinRig rig = new JoinRig(new JoinBounds(-100, 200))) {
            long settled = 0;
            for (int i = 0; i < 200_000; i++) {
                long time = i / 10;
                rig.add(random.nextBoolean(), i / 3, seed == 1 ? time : "record " + i, time + random.nextInt(20));
                if (i % 10 == 9) {
                    rig.advance(time);
                }
                if (i == 20_000) {
                    settled = rig.budget.usedBytes();
                }
            }
            assertThat(rig.keyCount()).isBetween(300, 900);
            assertThat(rig.budget.peakBytes()).isLessThan(settled * 5 / 4);
        }
    }

    @Test
    void thePagesOfExpiredRecordsOfVariableSizeGoBackToTheBudget() {
        try (JoinRig rig = new JoinRig(new JoinBounds(0, 10))) {
            for (int i = 0; i < 2000; i++) {
                rig.add(true, i % 7, "x".repeat(2000), i);
            }
            assertThat(rig.budget.usedBytes()).isGreaterThan(4_000_000);
            rig.advance(2010);
            assertThat(rig.budget.usedBytes()).isLessThan(200_000);
        }
    }

    @Test
    void aHotKeyFarAheadOfTheOtherInputTakesFewBytesForEachRecord() {
        int count = 300_000;
        try (JoinRig rig = new JoinRig(new JoinBounds(-5, -5))) {
            for (long i = 0; i < count; i++) {
                rig.add(true, 1, i, i * 7919 % count);
            }
            assertThat(rig.budget.usedBytes()).isLessThan(32L * count);
            for (long i = 0; i < count; i++) {
                rig.add(false, 1, i, i);
                rig.advance(i);
            }
            assertThat(rig.log).hasSize(count - 5);
            assertThat(rig.keyCount()).isOne();
            rig.advance(count + 4);
            assertThat(rig.keyCount()).isZero();
        }
    }

    private record Entry(boolean left, long key, Object value, long timestamp) {}

    /** The join by its definition, in arithmetic that cannot overflow. */
    private static final class Model {
        final List<String> log = new ArrayList<>();
        private final List<Entry> buffered = new ArrayList<>();
        private final BigInteger lower;
        private final BigInteger upper;
        private long watermark = MIN;

        Model(long lower, long upper) {
            this.lower = BigInteger.valueOf(lower);
            this.upper = BigInteger.valueOf(upper);
        }

        void add(JoinRig rig, Entry entry) {
            rig.add(entry.left(), entry.key(), entry.value(), entry.timestamp());
            if (entry.timestamp() < watermark) {
                log.add("late " + entry.timestamp());
                return;
            }
            buffered.stream()
                    .filter(other -> other.key() == entry.key() && other.left() != entry.left())
                    .sorted(Comparator.comparingLong(Entry::timestamp))
                    .forEach(other -> pair(entry.left() ? entry : other, entry.left() ? other : entry));
            buffered.add(entry);
        }

        void advance(JoinRig rig, long time) {
            if (time > watermark) {
                watermark = time;
                rig.advance(time);
                buffered.removeIf(entry -> distance(entry.timestamp(), time)
                                .compareTo((entry.left() ? upper : lower.negate()).max(BigInteger.ZERO))
                        >= 0);
            }
        }

        long keysKeptAt(JoinRig rig, long time) {
            advance(rig, time);
            return buffered.stream().map(Entry::key).distinct().count();
        }

        private void pair(Entry left, Entry right) {
            BigInteger distance = distance(left.timestamp(), right.timestamp());
            if (distance.compareTo(lower) >= 0 && distance.compareTo(upper) <= 0) {
                log.add(left.value() + "@" + left.timestamp() + " " + right.value() + "@" + right.timestamp() + " at "
                        + Math.max(left.timestamp(), right.timestamp()));
            }
        }

        private static BigInteger distance(long from, long to) {
            return BigInteger.valueOf(to).subtract(BigInteger.valueOf(from));
        }
    }
}
