package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.Shared;
import io.millrace.job.CloseableIterator;
import io.millrace.job.RuntimeExecutionMode;
import io.millrace.testing.Jobs;
import io.millrace.testing.Reading;
import io.millrace.types.Tuple2;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionWindowedStreamTest {
    private static final String SCRIPT = "b:1@30 a:2@20 W100 b:3@10 a:4@5 b:5@10";
    private static final String AT_END = " at " + Long.MAX_VALUE;

    private final StreamExecutionEnvironment env = Jobs.env();

    @TempDir
    Path directory;

    private record Row(int arrival, Object key) {}

    @BeforeEach
    void spillSoon() {
        env.getConfig().setMemoryBudget(1 << 20).setTempDirectory(directory);
    }

    @AfterEach
    void noFileIsLeft() {
        assertThat(directory).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource(RuntimeExecutionMode.class)
    void aKeysRecordsComeByTimestampAndASubtasksAsTheyCame(RuntimeExecutionMode mode) throws Exception {
        DataStream<Reading> input = Jobs.script(env.setRuntimeMode(mode), SCRIPT);
        List<List<String>> results = new ArrayList<>();
        for (DataStream<Reading> stream : List.of(input, input.keyBy(Reading::key))) {
            PartitionWindowedStream<Reading> all = stream.fullWindowPartition();
            results.add(Jobs.collect(Jobs.stamped(all.<String>mapPartition((values, out) -> {
                StringBuilder twice = new StringBuilder();
                values.forEach(reading -> twice.append(reading.value()));
                values.forEach(reading -> twice.append(reading.value()));
                out.collect(twice.toString());
            }))));
            results.add(Jobs.collect(Jobs.stamped(
                    all.reduce((a, b) -> new Reading(a.key(), 10 * a.value() + b.value(), 0)))));
            results.add(Jobs.collect(Jobs.stamped(all.aggregate(new Digits()))));
            results.add(Jobs.collect(
                    Jobs.stamped(all.sortPartition("time", Order.DESCENDING).map(Reading::value))));
        }
        env.execute();
        assertThat(results)
                .containsExactly(
                        List.of("1234512345 at null"),
                        List.of("b:12345@0 at null"),
                        List.of("#12345 at null"),
                        List.of("1 at null", "2 at null", "3 at null", "5 at null", "4 at null"),
                        List.of("4242" + AT_END, "351351" + AT_END),
                        List.of("a:42@0" + AT_END, "b:351@0" + AT_END),
                        List.of("#42" + AT_END, "#351" + AT_END),
                        List.of("2 at null", "4 at null", "1 at null", "3 at null", "5 at null"));
    }

    @Test
    void anEmptySubtaskIsAPartitionAndAnAbsentKeyIsNot() throws Exception {
        DataStream<Reading> nothing = Jobs.script(env, "W1");
        List<String> whole = Jobs.collect(nothing.fullWindowPartition().aggregate(new Digits()));
        List<Reading> reduced = Jobs.collect(nothing.fullWindowPartition().reduce((a, b) -> a));
        assertThat(Jobs.run(nothing.keyBy(Reading::key).fullWindowPartition().aggregate(new Digits())))
                .isEmpty();
        assertThat(whole).containsExactly("#");
        assertThat(reduced).isEmpty();
    }

    @Test
    void thePartitionsAreTheSubtasksOfTheInput() throws Exception {
        env.setParallelism(5);
        assertThat(Jobs.run(env.fromSequence(1, 6)
                        .setParallelism(2)
                        .fullWindowPartition()
                        .reduce(Long::sum)))
                .containsExactlyInAnyOrder(6L, 15L);
    }

    @ParameterizedTest
    @EnumSource(names = {"DESCENDING", "ANY", "NONE"})
    void everyOrderButAscendingDescends(Order order) throws Exception {
        assertThat(Jobs.run(env.fromData(2, 1, 3).fullWindowPartition().sortPartition(n -> n, order)))
                .containsExactly(3, 2, 1);
    }

    @Test
    void positionZeroIsAFieldLikeAnyOther() throws Exception {
        List<Integer> plain =
                Jobs.collect(env.fromData(2, 3, 1).fullWindowPartition().sortPartition(0, Order.ASCENDING));
        assertThat(Jobs.run(env.fromData(Tuple2.of("b", 1), Tuple2.of("c", 2), Tuple2.of("a", 3))
                        .fullWindowPartition()
                        .sortPartition(0, Order.DESCENDING)
                        .map(pair -> pair.f1)))
                .containsExactly(2, 1, 3);
        assertThat(plain).containsExactly(1, 2, 3);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
    @SuppressWarnings("unchecked")
    void aSortThatSpillsIsAStableSortByCompareTo(int seed) throws Exception {
        Random random = new Random(seed);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < 12_000; i++) {
            rows.add(new Row(i, random.nextInt(50) == 0 ? null : sortKey(seed / 2, random)));
        }
        Order order = seed % 2 == 0 ? Order.ASCENDING : Order.DESCENDING;
        Shared<Path> folder = Shared.of(directory);
        List<Integer> sorted = Jobs.run(env.fromData(rows)
                .fullWindowPartition()
                .sortPartition(Row::key, order)
                .map(row -> {
                    if (row.arrival() == 0) {
                        assertThat(folder.get()).as("spilled").isNotEmptyDirectory();
                    }
                    return row.arrival();
                }));
        Comparator<Object> natural = (a, b) -> ((Comparable<Object>) a).compareTo(b);
        Comparator<Object> byFields = Comparator.comparing((Object pair) -> ((Tuple2<?, ?>) pair).f0, natural)
                .thenComparing(pair -> ((Tuple2<?, ?>) pair).f1, natural);
        Comparator<Row> model = Comparator.comparing(Row::key, Comparator.nullsFirst(seed >= 12 ? byFields : natural));
        rows.sort(order == Order.ASCENDING ? model : model.reversed());
        assertThat(sorted).isEqualTo(rows.stream().map(Row::arrival).toList());
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 3})
    void keysOfMixedTypesAndSizesEachGetAllTheirRecords(int seed) throws Exception {
        Random random = new Random(seed);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < 30_000; i++) {
            int n = random.nextInt(20);
            List<Object> keys = List.of(n, (long) n, "a long common beginning " + n, List.of(n), "hot", "hot");
            rows.add(new Row(i, keys.get(random.nextInt(keys.size()))));
        }
        List<List<Row>> partitions = Jobs.run(env.setParallelism(seed)
                .fromData(rows)
                .keyBy(Row::key)
                .fullWindowPartition()
                .mapPartition((values, out) -> {
                    List<Row> all = new ArrayList<>();
                    values.forEach(all::add);
                    out.collect(all);
                }));
        Map<Object, List<Row>> expected = rows.stream().collect(Collectors.groupingBy(Row::key));
        assertThat(partitions.stream()
                        .collect(Collectors.toMap(all -> all.get(0).key(), all -> all)))
                .isEqualTo(expected);
    }

    @Test
    void anIterableThatIsKeptRefusesToBeRead() {
        Shared<List<Iterator<Long>>> kept = Shared.of(new ArrayList<>());
        DataStream<Long> job = env.fromSequence(1, 2)
                .keyBy(n -> n)
                .fullWindowPartition()
                .mapPartition((values, out) -> {
                    kept.get().add(values.iterator());
                    out.collect(kept.get().get(0).next());
                });
        assertThatThrownBy(() -> Jobs.run(job)).hasMessageContaining("used after mapPartition had returned");
        assertThatThrownBy(kept.get().get(1)::next).hasMessageContaining("used after its task had closed");
    }

    @Test
    void whatCannotBeSortedIsRefusedByName() {
        PartitionWindowedStream<Reading> all =
                env.fromData(new Reading("a", 1, 1)).fullWindowPartition();
        assertThatThrownBy(() -> all.sortPartition("price", Order.ASCENDING)).hasMessageContaining("key, value, time");
        assertThatThrownBy(() -> all.sortPartition(3, Order.ASCENDING)).hasMessageContaining("positions 0 to 2");
        assertThatThrownBy(() -> all.sortPartition(-1, Order.ASCENDING)).hasMessageContaining("counts from 0");
        assertThatThrownBy(() -> Jobs.run(all.sortPartition(reading -> reading, Order.ASCENDING)))
                .hasMessageContaining("cannot compare a " + Reading.class.getName());
        assertThatThrownBy(() -> Jobs.run(
                        env.<Object>fromData(1, 2L).fullWindowPartition().sortPartition(0, Order.ASCENDING)))
                .hasMessageContaining("cannot compare a java.lang.Integer with a java.lang.Long");
    }

    @Test
    void aDirectoryThatCannotBeWrittenIsNamedWithTheFix() throws Exception {
        Path file = Files.createFile(directory.resolve("file"));
        env.getConfig().setTempDirectory(file);
        assertThatThrownBy(() -> Jobs.run(
                        env.fromSequence(1, 50_000).fullWindowPartition().sortPartition(0, Order.ASCENDING)))
                .hasMessageContainingAll("\"SortPartition\"", "temporary files under " + file, "setTempDirectory");
        Files.delete(file);
    }

    @Test
    void cancellingInTheMiddleOfAMergeLeavesNothing() throws Exception {
        try (CloseableIterator<Long> sorted = env.fromSequence(1, 50_000)
                .fullWindowPartition()
                .sortPartition(0, Order.DESCENDING)
                .executeAndCollect()) {
            assertThat(sorted.next()).isEqualTo(50_000);
            assertThat(directory).isNotEmptyDirectory();
        }
    }

    private static Object sortKey(int kind, Random random) {
        String[] pieces = {"", "a", "common-prefix", "\0", "\u00fe", "\u00ff", "\u0100", "\ud83d", "\uffff"};
        double[] doubles = {Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY, random.nextGaussian()};
        long[] longs = {Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong(), random.nextInt(9)};
        return switch (kind) {
            case 0 -> longs[random.nextInt(longs.length)];
            case 1 -> doubles[random.nextInt(doubles.length)];
            case 2 -> pieces[random.nextInt(9)] + pieces[random.nextInt(9)] + pieces[random.nextInt(9)];
            case 3 -> BigDecimal.valueOf(random.nextInt(200) - 100, random.nextInt(3));
            case 4 -> TimeUnit.values()[random.nextInt(5)];
            case 5 -> Instant.ofEpochMilli(random.nextInt(6000) - 3000);
            default -> Tuple2.of(pieces[random.nextInt(9)], random.nextInt(20) - 10);
        };
    }

    private static final class Digits implements AggregateFunction<Reading, String, String> {
        @Override
        public String createAccumulator() {
            return "#";
        }

        @Override
        public String add(Reading reading, String digits) {
            return digits + reading.value();
        }

        @Override
        public String getResult(String digits) {
            return digits;
        }

        @Override
        public String merge(String a, String b) {
            throw new AssertionError("A partition is never merged");
        }
    }
}
