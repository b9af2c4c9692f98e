package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.Collector;
import io.millrace.functions.KeyedProcessFunction;
import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessFunction;
import io.millrace.functions.Shared;
import io.millrace.job.CloseableIterator;
import io.millrace.job.RuntimeExecutionMode;
import io.millrace.testing.Endless;
import io.millrace.testing.Jobs;
import io.millrace.testing.Reading;
import io.millrace.testing.Streams;
import io.millrace.time.WatermarkStrategy;
import io.millrace.types.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CachedDataStreamTest {
    private static final int COUNT = 5000;

    private final StreamExecutionEnvironment env = Jobs.env().setRuntimeMode(RuntimeExecutionMode.BATCH);
    private final AtomicInteger computed = new AtomicInteger();

    @TempDir
    Path directory;

    @BeforeEach
    void useOwnDirectory() {
        env.getConfig().setTempDirectory(directory);
    }

    @AfterEach
    void closingTheEnvironmentDeletesAllFiles() {
        env.close();
        assertThat(directory).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void laterJobsGetTheRecordsAndTimestampsWithoutComputingThem(int parallelism) throws Exception {
        env.setParallelism(parallelism);
        CachedDataStream<Reading> cached = readings().cache();
        List<String> first = Jobs.run(Jobs.stamped(cached));
        assertThat(first).hasSize(COUNT).contains("k:7@70 at 70");
        assertThat(env.setParallelism(2).fromData(1).executeAndCollect(5)).containsExactly(1);
        assertThat(new TreeSet<>(Jobs.run(Jobs.stamped(cached)))).isEqualTo(new TreeSet<>(first));
        assertThat(Jobs.run(cached.union(cached))).hasSize(2 * COUNT);
        assertThat(computed).hasValue(COUNT);
    }

    @Test
    void aRecordWithoutATimestampComesBackAsItWasSeen() throws Exception {
        DataStream<String> fired = env.fromData("timer").keyBy(text -> text).process(new AtTheEndOfTime());
        DataStream<String> cached =
                fired.union(env.fromData("pulled")).map(text -> text).cache();
        for (int job = 0; job < 2; job++) {
            assertThat(Jobs.run(Jobs.stamped(cached)))
                    .containsExactlyInAnyOrder("timer at null", "pulled at " + Long.MIN_VALUE);
        }
    }

    @Test
    void aCacheIsFilledEvenIfNothingReadsItYet() throws Exception {
        CachedDataStream<Reading> cached = readings().cache();
        env.executeAsync().await();
        List<Reading> second = Jobs.collect(cached);
        assertThat(env.explain()).contains("[1] Cache").doesNotContain("Sequence Source");
        env.executeAsync().await();
        assertThat(second).isEqualTo(expected());
        assertThat(computed).hasValue(COUNT);
    }

    @Test
    void aSideOutputAndAnEmptyStreamCanBeCached() throws Exception {
        OutputTag<Long> odd = new OutputTag<>("odd", Types.LONG);
        SingleOutputStreamOperator<Long> none = readings().process(new Diverting(odd));
        CachedDataStream<Long> side = none.getSideOutput(odd).cache();
        CachedDataStream<Long> empty = none.cache();
        env.execute();
        assertThat(Jobs.run(side.union(empty))).hasSize(COUNT / 2).startsWith(1L, 3L);
        assertThat(computed).hasValue(COUNT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"truncated", "flipped", "emptied", "deleted", "folder deleted"})
    void aDamagedCacheIsComputedAgainAndNoRecordComesTwice(String damage) throws Exception {
        CachedDataStream<Reading> cached = readings().cache();
        env.execute();
        Path file = files().get(0);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 1] ^= 1;
        switch (damage) {
            case "truncated" -> Files.write(file, Arrays.copyOf(bytes, bytes.length - 1));
            case "flipped" -> Files.write(file, bytes);
            case "emptied" -> Files.write(file, new byte[0]);
            default -> Files.delete(file);
        }
        if (damage.equals("folder deleted")) {
            Files.delete(file.getParent());
        }
        List<Reading> again = Jobs.collect(cached);
        assertThat(Streams.standardErrorOf(env::execute)).contains("computed again", file.toString());
        assertThat(again).isEqualTo(expected());
        assertThat(Jobs.run(cached)).isEqualTo(expected());
        assertThat(computed).hasValue(2 * COUNT);
        assertThat(files()).hasSize(1);
    }

    @Test
    void aJobThatFailsAfterTheLastRecordLeavesNoCache() throws Exception {
        CachedDataStream<Reading> cached = readings().cache();
        cached.fullWindowPartition().mapPartition((values, out) -> {
            throw new IOException("at the very end");
        });
        assertThatThrownBy(env::execute).hasMessageContaining("at the very end");
        assertThat(directory).isEmptyDirectory();
        assertThat(Jobs.run(cached)).isEqualTo(expected());
        assertThat(computed).hasValue(2 * COUNT);
    }

    @Test
    void aJobThatIsCancelledLeavesNoCache() throws Exception {
        assertThat(readings().cache().executeAndCollect(1)).hasSize(1);
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void invalidatingWaitsForTheJobThatReadsAndTheNextOneComputes() throws Exception {
        CachedDataStream<Reading> cached = readings().cache();
        env.execute();
        List<Reading> read = new ArrayList<>();
        try (CloseableIterator<Reading> reading = cached.executeAndCollect()) {
            cached.invalidate();
            reading.forEachRemaining(read::add);
        }
        assertThat(read).isEqualTo(expected());
        assertThat(directory).isEmptyDirectory();
        assertThat(Jobs.run(cached)).isEqualTo(expected());
        assertThat(computed).hasValue(2 * COUNT);
    }

    @Test
    void whatIsInvalidatedWhileItIsWrittenIsNotKept() throws Exception {
        CachedDataStream<Reading> cached = readings().cache();
        try (CloseableIterator<Reading> filling = cached.executeAndCollect()) {
            cached.invalidate();
            assertThat(filling).toIterable().hasSize(COUNT);
        }
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void anUnboundedStreamPassesThroughWithAWarning() throws Exception {
        env.setRuntimeMode(RuntimeExecutionMode.STREAMING);
        CachedDataStream<Long> cached = env.addSource(new Endless()).map(n -> n).cache();
        assertThat(Streams.standardErrorOf(
                        () -> assertThat(cached.executeAndCollect(2)).containsExactly(0L, 1L)))
                .contains("Nothing is cached");
    }

    private SingleOutputStreamOperator<Reading> readings() {
        Shared<AtomicInteger> count = Shared.of(computed);
        return env.fromSequence(1, COUNT)
                .map(n -> {
                    count.get().incrementAndGet();
                    return new Reading("k", n, 10 * n);
                })
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Reading>forMonotonousTimestamps()
                        .withTimestampAssigner((reading, previous) -> reading.time()));
    }

    private static List<Reading> expected() {
        return LongStream.rangeClosed(1, COUNT)
                .mapToObj(n -> new Reading("k", n, 10 * n))
                .toList();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(directory)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    private static final class Diverting extends ProcessFunction<Reading, Long> {
        private final OutputTag<Long> odd;

        Diverting(OutputTag<Long> odd) {
            this.odd = odd;
        }

        @Override
        public void processElement(Reading reading, Context context, Collector<Long> out) {
            if (reading.value() % 2 == 1) {
                context.output(odd, reading.value());
            }
        }
    }

    /** What a processing-time timer emits has a null timestamp. */
    private static final class AtTheEndOfTime extends KeyedProcessFunction<String, String, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public void processElement(String text, Context context, Collector<String> out) {
            context.timerService().registerProcessingTimeTimer(0);
        }

        @Override
        public void onTimer(long time, OnTimerContext context, Collector<String> out) {
            out.collect(context.getCurrentKey());
        }
    }
}
