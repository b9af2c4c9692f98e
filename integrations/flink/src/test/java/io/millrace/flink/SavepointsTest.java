package io.millrace.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.io.DiscardingSink;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobRunner;
import io.millrace.job.JobStatus;
import io.millrace.kafka.testing.Topics;
import io.millrace.stream.DataStream;
import io.millrace.stream.KeyedStream;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.windows.Aggregates;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** State moves from the embedded engine to Flink, and between parallelisms there. */
class SavepointsTest {
    private static final long COUNT = 6000;
    private static final long GOLDEN_COUNT = 300;

    @TempDir
    Path folder;

    @BeforeEach
    void reset() {
        Events.reset(0);
        Ledger.clear();
    }

    @Test
    void aJobMovesToFlinkAndIsRescaledThereWhileRecordsFlow() throws Exception {
        Path out = folder.resolve("out");
        Path savepoint = null;
        int[] parallelisms = {2, 1, 3, 1, 2};
        for (int leg = 0; leg < parallelisms.length; leg++) {
            StreamExecutionEnvironment env =
                    Jobs.on(leg == 0 ? JobRunner.embedded() : FlinkRunner.create(), parallelisms[leg]);
            DataStream<String> results = catalogue(env.enableCheckpointing(50), savepoint, COUNT);
            results.sinkTo(Jobs.fileSink(out));
            Events.LIMIT.set(leg == parallelisms.length - 1 ? COUNT : 1000L * leg + 500);
            try (JobClient job = env.executeAsync()) {
                if (leg == parallelisms.length - 1) {
                    job.await();
                } else {
                    Events.awaitRead(Events.LIMIT.get());
                    savepoint = stopWhileRecordsFlow(job, 1000L * (leg + 1));
                    assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.FINISHED);
                }
            }
        }

        List<String> expected = Jobs.expected(COUNT);
        assertThat(Ledger.sorted()).isEqualTo(expected);
        assertThat(Jobs.committedIn(out)).isEqualTo(expected);
    }

    @Test
    void anOperatorThatHadFinishedRefusesANewInput() throws Exception {
        Events.LIMIT.set(10);
        StreamExecutionEnvironment first = Jobs.onFlink(1).enableCheckpointing(5);
        first.fromSequence(1, 3)
                .uid("short")
                .map(String::valueOf)
                .addSink(new Ledger())
                .uid("ledger");
        Events.in(first, 20).addSink(new DiscardingSink<>());
        Path savepoint;
        try (JobClient job = first.executeAsync()) {
            Topics.await("the short source's records", () -> Ledger.sorted().size() == 3);
            savepoint = Jobs.onceRunning(() -> job.stopWithSavepoint(false, folder));
        }
        StreamExecutionEnvironment changed = from(savepoint, Jobs.onFlink(1));
        changed.fromSequence(1, 3)
                .uid("short")
                .union(changed.fromData(4L).uid("new"))
                .map(String::valueOf)
                .addSink(new Ledger())
                .uid("ledger");
        Events.in(changed, 20).addSink(new DiscardingSink<>());

        assertThatThrownBy(changed::execute).hasMessageContaining("had finished in the savepoint");
    }

    @Test
    void drainingFiresTheOpenWindowsAndCommitsThem() throws Exception {
        StreamExecutionEnvironment env = Jobs.onFlink(2).enableCheckpointing(3_600_000);
        catalogue(env, null, COUNT);
        Events.LIMIT.set(700);
        try (JobClient job = env.executeAsync()) {
            Events.awaitRead(700);
            Jobs.onceRunning(() -> job.stopWithSavepoint(true, folder));
        }

        assertThat(Ledger.sorted()).isEqualTo(Jobs.expected(700));
    }

    @Test
    void aSourceThatHadEndedIsNotReadAgain() throws Exception {
        Path savepoint;
        Events.LIMIT.set(10);
        try (JobClient job = twoSources(2, null).executeAsync()) {
            Topics.await("both sources' records", () -> Ledger.sorted().size() == 13);
            savepoint = Jobs.onceRunning(() -> job.stopWithSavepoint(false, folder));
        }
        Events.LIMIT.set(20);

        twoSources(3, savepoint).execute();

        assertThat(Ledger.sorted()).hasSize(23).doesNotHaveDuplicates();
    }

    @Test
    void aMapMayGoButStateIsDroppedOnlyWhenThatIsAllowed() throws Exception {
        Events.LIMIT.set(10);
        StreamExecutionEnvironment first = Jobs.onFlink(1);
        DataStream<Event> events = Events.in(first, 20).map(event -> event);
        counts(events).addSink(new Ledger());
        events.keyBy(Event::key)
                .sum("number")
                .uid("sums")
                .addSink(new DiscardingSink<>())
                .uid("nowhere");
        Path savepoint = stopAfter(10, first);
        Events.LIMIT.set(20);

        StreamExecutionEnvironment refused = from(savepoint, Jobs.onFlink(1));
        counts(Events.in(refused, 20)).addSink(new Ledger());
        assertThatThrownBy(refused::execute)
                .isInstanceOf(JobExecutionException.class)
                .hasMessageContaining("allowNonRestoredState");

        StreamExecutionEnvironment withoutMap = from(savepoint, Jobs.onFlink(1));
        DataStream<Event> unmapped = Events.in(withoutMap, 20);
        counts(unmapped).addSink(new Ledger());
        unmapped.keyBy(Event::key)
                .sum("number")
                .uid("sums")
                .addSink(new DiscardingSink<>())
                .uid("nowhere");
        withoutMap.execute();
        assertThat(Ledger.sorted()).containsExactly("20");

        StreamExecutionEnvironment allowed = from(savepoint, Jobs.onFlink(1));
        allowed.getCheckpointConfig().setAllowNonRestoredState(true);
        counts(Events.in(allowed, 20)).addSink(new Ledger());
        allowed.execute();
        assertThat(Ledger.sorted()).containsExactly("20", "20");
    }

    @Test
    void siblingsThatHaveSwappedPlacesAreRefused() throws Exception {
        Events.LIMIT.set(10);
        Path savepoint = stopAfter(10, siblings("number", "time"));

        assertThatThrownBy(from(savepoint, siblings("time", "number"))::execute)
                .isInstanceOf(JobExecutionException.class)
                .hasMessageContaining("could go to the wrong operator");
    }

    @Test
    void theSavepointOfTheFirstReleaseOpens() throws Exception {
        Path golden =
                Path.of(SavepointsTest.class.getResource("/golden/savepoint-1").toURI());
        Events.LIMIT.set(GOLDEN_COUNT);
        StreamExecutionEnvironment env = Jobs.onFlink(3);
        catalogue(env, golden, GOLDEN_COUNT);

        env.execute();

        assertThat(Ledger.sorted()).isEqualTo(Jobs.expected(GOLDEN_COUNT));
    }

    /** Nothing has been committed when it is taken, so its restore commits all that came before it. */
    @Test
    @EnabledIfSystemProperty(
            named = "golden.write",
            matches = ".+",
            disabledReason = "It writes the sample of a new format")
    void writesASavepointForALaterRelease() throws Exception {
        Events.LIMIT.set(GOLDEN_COUNT / 2);
        StreamExecutionEnvironment env =
                Jobs.on(FlinkRunner.create().with("execution.checkpointing.data-inline-threshold", "1m"), 2);
        catalogue(env, null, GOLDEN_COUNT);
        try (JobClient job = env.executeAsync()) {
            Events.awaitRead(GOLDEN_COUNT / 2);
            Path savepoint = Jobs.onceRunning(() -> job.triggerSavepoint(folder));
            Path target = Files.createDirectories(Path.of(System.getProperty("golden.write")));
            assertThat(Files.copy(savepoint.resolve("_metadata"), target.resolve("_metadata")))
                    .isNotEmptyFile();
        }
    }

    private Path stopWhileRecordsFlow(JobClient job, long limit) throws Exception {
        CompletableFuture<Path> stopped = job.stopWithSavepoint(false, folder);
        while (!stopped.isDone() && Events.LIMIT.incrementAndGet() < limit) {
            LockSupport.parkNanos(200_000);
        }
        return stopped.exceptionally(tooEarly -> null).get() != null
                ? stopped.get()
                : Jobs.onceRunning(() -> job.stopWithSavepoint(false, folder));
    }

    private Path stopAfter(long count, StreamExecutionEnvironment env) throws Exception {
        try (JobClient job = env.executeAsync()) {
            Events.awaitRead(count);
            return Jobs.onceRunning(() -> job.stopWithSavepoint(false, folder));
        }
    }

    private static DataStream<String> catalogue(StreamExecutionEnvironment env, Path savepoint, long count) {
        DataStream<String> results = Catalogue.of(Events.in(from(savepoint, env), count));
        results.addSink(new Ledger());
        return results;
    }

    private static StreamExecutionEnvironment twoSources(int parallelism, Path savepoint) {
        StreamExecutionEnvironment env =
                from(savepoint, Jobs.onFlink(parallelism).enableCheckpointing(20));
        env.fromSequence(1, 3)
                .map(number -> "short " + number)
                .union(Events.in(env, 20).map(Event::toString))
                .addSink(new Ledger());
        return env;
    }

    private static DataStream<String> counts(DataStream<Event> events) {
        return events.countWindowAll(20).aggregate(Aggregates.count()).map(String::valueOf);
    }

    private static StreamExecutionEnvironment siblings(String... fields) {
        StreamExecutionEnvironment env = Jobs.onFlink(1);
        KeyedStream<Event, String> keyed = Events.in(env, 20).keyBy(Event::key);
        for (String field : fields) {
            keyed.sum(field).name(field);
        }
        return env;
    }

    private static StreamExecutionEnvironment from(Path savepoint, StreamExecutionEnvironment env) {
        if (savepoint != null) {
            env.getCheckpointConfig().setSavepointPath(savepoint);
        }
        return env;
    }
}
