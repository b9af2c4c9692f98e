package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.embed.InlineInput;
import io.millrace.embed.OpenWindow;
import io.millrace.embed.PushSource;
import io.millrace.functions.Collector;
import io.millrace.test.JobDriver;
import io.millrace.test.TestOutput;
import io.millrace.testing.Jobs;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.Aggregates;
import io.millrace.windows.SlidingEventTimeWindows;
import io.millrace.windows.TimeWindow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The cells of recent windows lie apart from their tables while those are small. This holds sums against a model while
 * tables grow past that and shrink again, records go back and forth between slices, and queries and checkpoints look.
 */
class ManyKeysWindowsTest {
    private static final long SLIDE = 100;
    private static final int[] KEYS_BY_PHASE = {3, 700, 24_000, 40, 3000, 1};
    private static final String[] TEXTS = IntStream.range(0, 24_000)
            .mapToObj(rank -> (rank % 50 == 7 ? "long ".repeat(20) : "") + rank)
            .toArray(String[]::new);

    enum Keys {
        DENSE,
        SPARSE,
        COLLIDING,
        TEXTS_THAT_MOSTLY_RECUR,
        MIXED;

        Object of(int rank, SplittableRandom random) {
            return switch (this) {
                case DENSE -> rank - 1L;
                case SPARSE -> rank * 0xD6E8FEB86659FD93L;
                case COLLIDING -> rank * 64L;
                case TEXTS_THAT_MOSTLY_RECUR ->
                    random.nextInt(20) == 0 ? String.valueOf(TEXTS[rank].toCharArray()) : TEXTS[rank];
                case MIXED -> rank == 600 ? List.of(rank) : TEXTS[rank];
            };
        }
    }

    record Amount(Object key, long value) {}

    record Sum(Object key, long start, long sum) {}

    static Stream<Arguments> cases() {
        return Stream.of(Keys.values())
                .flatMap(keys -> Stream.of(
                        Arguments.of(keys, 1, 0),
                        Arguments.of(keys, 1, 150),
                        Arguments.of(keys, 3, 0),
                        Arguments.of(keys, 3, 150)));
    }

    @ParameterizedTest(name = "{0}, {1} slides, lateness {2}")
    @MethodSource("cases")
    void sumsFollowTheModel(Keys keys, int slides, long lateness) {
        SplittableRandom random = new SplittableRandom(31L * keys.ordinal() + slides + lateness);
        Model model = new Model(slides, lateness);
        try (JobDriver driver = job(keys, slides, lateness).testDriver()) {
            InlineInput<Amount> input = driver.input("amounts");
            TestOutput<Sum> output = driver.output("sums");
            long start = -3 * SLIDE;
            for (int keyCount : KEYS_BY_PHASE) {
                int records = Math.max(2000, 3 * keyCount);
                for (int i = 0; i < records; i++) {
                    long now = start + 2 * SLIDE * i / records;
                    Amount amount = new Amount(keys.of(random.nextInt(keyCount), random), random.nextInt(1000));
                    long timestamp = disordered(now, keyCount < 1000 || i > records * 9 / 10, random);
                    input.push(amount, timestamp);
                    model.add(amount, timestamp);
                    if (i % 100 == 0) {
                        input.pushWatermark(now - 40);
                        model.advanceTo(now - 40);
                    }
                    if (random.nextInt(records / 4) == 0) {
                        look(driver, amount.key(), model, random);
                    }
                }
                start += 2 * SLIDE;
            }
            input.pushWatermark(Long.MAX_VALUE);
            model.advanceTo(Long.MAX_VALUE);
            assertThat(counted(output.take())).hasSizeGreaterThan(10_000).isEqualTo(counted(model.results));
        }
    }

    /** A record from far ahead draws the recent cells after it, so large tables get long stretches without one. */
    private static long disordered(long now, boolean mayLeap, SplittableRandom random) {
        return switch (random.nextInt(200)) {
            case 0 -> mayLeap ? now + 50 * SLIDE : now;
            case 1, 2, 3, 4 -> now - random.nextLong(4 * SLIDE);
            default -> now - random.nextLong(30);
        };
    }

    private static void look(JobDriver driver, Object key, Model model, SplittableRandom random) {
        if (random.nextBoolean()) {
            List<OpenWindow<Long>> open = driver.query("sums")
                    .<Object, Long>windows(Long.class)
                    .get(key)
                    .join();
            assertThat(open).extracting(OpenWindow::result).isEqualTo(model.openSums(key));
        } else {
            driver.checkpoint();
            if (random.nextBoolean()) {
                driver.crash();
                driver.restore();
            }
        }
    }

    private static StreamExecutionEnvironment job(Keys keys, int slides, long lateness) {
        StreamExecutionEnvironment env = Jobs.env();
        DataStream<Amount> amounts =
                env.fromSource(PushSource.<Amount>create(), WatermarkStrategy.noWatermarks(), "amounts");
        if (keys.ordinal() <= Keys.COLLIDING.ordinal()) {
            sum(amounts.keyByLong(amount -> (Long) amount.key()), slides, lateness);
        } else {
            sum(amounts.keyBy(Amount::key), slides, lateness);
        }
        return env;
    }

    private static <K> void sum(KeyedStream<Amount, K> keyed, int slides, long lateness) {
        keyed.window(SlidingEventTimeWindows.of(Duration.ofMillis(slides * SLIDE), Duration.ofMillis(SLIDE)))
                .allowedLateness(Duration.ofMillis(lateness))
                .aggregate(
                        Aggregates.sum(Amount::value),
                        (K key, TimeWindow window, Iterable<Long> sum, Collector<Sum> out) -> out.collect(
                                new Sum(key, window.getStart(), sum.iterator().next())))
                .name("sums");
    }

    private static Map<Sum, Integer> counted(List<Sum> sums) {
        Map<Sum, Integer> counts = new HashMap<>();
        sums.forEach(sum -> counts.merge(sum, 1, Integer::sum));
        return counts;
    }

    private static final class Model {
        final List<Sum> results = new ArrayList<>();
        private final TreeMap<Long, Map<Object, Long>> sumsByStart = new TreeMap<>();
        private final long size;
        private final long lateness;
        private long watermark = Long.MIN_VALUE;

        Model(int slides, long lateness) {
            this.size = slides * SLIDE;
            this.lateness = lateness;
        }

        void add(Amount amount, long timestamp) {
            for (long start = timestamp - Math.floorMod(timestamp, SLIDE); start > timestamp - size; start -= SLIDE) {
                long last = start + size - 1;
                if (last + lateness > watermark) {
                    long sum = sumsByStart
                            .computeIfAbsent(start, unused -> new HashMap<>())
                            .merge(amount.key(), amount.value(), Long::sum);
                    if (last <= watermark) {
                        results.add(new Sum(amount.key(), start, sum));
                    }
                }
            }
        }

        void advanceTo(long time) {
            sumsByStart.forEach((start, sums) -> {
                long last = start + size - 1;
                if (last > watermark && last <= time) {
                    sums.forEach((key, sum) -> results.add(new Sum(key, start, sum)));
                }
            });
            sumsByStart.keySet().removeIf(start -> start + size - 1 + lateness <= time);
            watermark = time;
        }

        List<Long> openSums(Object key) {
            return sumsByStart.values().stream()
                    .filter(sums -> sums.containsKey(key))
                    .map(sums -> sums.get(key))
                    .toList();
        }
    }
}
