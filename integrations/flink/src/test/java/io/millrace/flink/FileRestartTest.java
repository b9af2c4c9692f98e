package io.millrace.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.config.RestartStrategy;
import io.millrace.job.JobClient;
import io.millrace.kafka.testing.Topics;
import io.millrace.stream.StreamExecutionEnvironment;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flink restarts from checkpoints alone, and cannot be sure that the task which it replaces has stopped. */
class FileRestartTest {
    private static final AtomicBoolean FAIL = new AtomicBoolean();

    private final int restPort = Cluster.freePort();

    @TempDir
    Path folder;

    @Test
    void aRestartLeavesAllThatALaterSavepointNeeds() throws Exception {
        Path savepoint;
        try (JobClient job = startAndCheckpointTen()) {
            Events.LIMIT.set(15);
            Events.awaitRead(15);
            savepoint = job.triggerSavepoint(folder).get();
            restart(16);
        }
        Events.LIMIT.set(20);
        StreamExecutionEnvironment resumed = numbers(0);
        resumed.getCheckpointConfig().setSavepointPath(savepoint);

        resumed.execute();

        // The restart had committed the first ten, which the savepoint cannot know.
        assertThat(Jobs.committedIn(out())).containsAll(upTo(20)).hasSize(30);
    }

    @Test
    void whatAnOldTaskStillWritesReachesNoCommittedFile() throws Exception {
        try (JobClient job = startAndCheckpointTen();
                OutputStream oldTask = Files.newOutputStream(hiddenFiles().get(0), StandardOpenOption.APPEND)) {
            restart(11);
            oldTask.write("10\n".getBytes(UTF_8));
            Events.LIMIT.set(20);
            job.await();
        }

        assertThat(Jobs.committedIn(out())).containsExactlyInAnyOrderElementsOf(upTo(20));
        assertThat(hiddenFiles()).isEmpty();
    }

    /** Only Flink's REST API can ask for a checkpoint. */
    private JobClient startAndCheckpointTen() throws Exception {
        Events.reset(10);
        JobClient job = numbers(restPort).executeAsync();
        Events.awaitRead(10);
        String checkpoints =
                "/jobs/" + Cluster.find("\"id\":\"(\\w+)", Cluster.get(restPort, "/jobs")) + "/checkpoints";
        Topics.await("a checkpoint", () -> {
            Cluster.post(restPort, checkpoints);
            Thread.sleep(200);
            return Cluster.get(restPort, checkpoints).matches(".*\"in_progress\":0,\"completed\":[1-9].*");
        });
        return job;
    }

    private void restart(long withLimit) throws Exception {
        FAIL.set(true);
        Events.LIMIT.set(withLimit);
        Topics.await("the restart's commit", () -> Jobs.committedIn(out()).size() == 10);
    }

    private StreamExecutionEnvironment numbers(int port) {
        FlinkRunner runner = FlinkRunner.create()
                .with("rest.bind-port", String.valueOf(port))
                .with("web.refresh-interval", "10 ms");
        StreamExecutionEnvironment env = Jobs.on(runner, 1).enableCheckpointing(TimeUnit.DAYS.toMillis(1000));
        env.setRestartStrategy(RestartStrategy.fixedDelay(1, Duration.ZERO));
        Events.in(env, 20)
                .map(event -> {
                    if (FAIL.getAndSet(false)) {
                        throw new IllegalStateException("planned");
                    }
                    return String.valueOf(event.number());
                })
                .sinkTo(Jobs.fileSink(out()));
        return env;
    }

    private Path out() {
        return folder.resolve("out");
    }

    private List<Path> hiddenFiles() throws IOException {
        try (Stream<Path> files = Files.walk(out())) {
            return files.filter(file -> file.toString().contains(".inprogress."))
                    .toList();
        }
    }

    private static List<String> upTo(int count) {
        return IntStream.range(0, count).mapToObj(String::valueOf).toList();
    }
}
