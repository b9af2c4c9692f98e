package io.millrace.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.job.JobClient;
import io.millrace.job.JobRunner;
import io.millrace.kafka.testing.Broker;
import io.millrace.kafka.testing.Topics;
import io.millrace.stream.StreamExecutionEnvironment;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One job's life: embedded, then on a cluster that loses a machine, then rescaled. Input keeps coming throughout. */
class ClusterTest {
    private static final int COUNT = 12_000;

    @TempDir
    Path folder;

    private Topics topics;
    private String input;
    private String output;
    private int written;

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void committedOutputEqualsThatOfAnUnbrokenEmbeddedRun() throws Exception {
        try (Cluster cluster = new Cluster(folder.resolve("cluster"));
                Topics kafka = new Topics(Broker.shared())) {
            try {
                topics = kafka;
                input = topics.create(1);
                output = topics.create(2);
                moveKillAndRescale(cluster);
            } catch (Exception | AssertionError e) {
                throw new AssertionError(e + cluster.logs(), e);
            }
            List<String> expected = Jobs.expected(COUNT);
            assertThat(Jobs.committedIn(folder.resolve("out"))).isEqualTo(expected);
            assertThat(topics.committedValues(output).stream().sorted().toList())
                    .isEqualTo(expected);
        }
    }

    private void moveKillAndRescale(Cluster cluster) throws Exception {
        Process first = cluster.addTaskManager("first");
        cluster.addTaskManager("second");
        String[] args = {topics.servers, input, output, folder.toString(), String.valueOf(COUNT)};
        Path jar = cluster.packJob();

        Path seed;
        try (JobClient embedded =
                KafkaJob.build(Jobs.on(JobRunner.embedded(), 1), args).executeAsync()) {
            feedUntilMoreIsCommitted(2000);
            seed = embedded.stopWithSavepoint(false, folder).get();
        }

        // Three subtasks do not fit on one task manager.
        Topics.await("two task managers", () -> cluster.get("/overview").contains("\"taskmanagers\":2"));
        List<String> run =
                new ArrayList<>(List.of("run", "-d", "-p", "3", "-c", KafkaJob.class.getName(), jar.toString()));
        run.addAll(List.of(args));
        run.add(seed.toString());
        String job = Cluster.find("JobID (\\w+)", cluster.flink(run.toArray(String[]::new)));
        feedUntilMoreIsCommitted(5000);
        assertThat(cluster.get("/jobs/" + job)).contains("\"parallelism\":3");
        awaitMetrics(cluster, job);

        feed(500);
        cluster.lose(first, "first");
        cluster.addTaskManager("third");
        Topics.await(
                "a restore", () -> cluster.get("/jobs/" + job + "/checkpoints").matches(".*\"restored\":[1-9].*"));
        feedUntilMoreIsCommitted(9000);

        feed(500);
        String savepoint = Cluster.find(
                "Path: (\\S+)", cluster.flink("stop", "-p", folder.toUri().toString(), job));
        feed(COUNT - written);
        StreamExecutionEnvironment rescaled =
                Jobs.on(FlinkRunner.remote("127.0.0.1", cluster.restPort, cluster.jobJars(jar)), 4);
        rescaled.getCheckpointConfig().setSavepointPath(savepoint);
        assertThat(KafkaJob.build(rescaled, args).execute().getPeakStateBytes()).isPositive();
    }

    private static void awaitMetrics(Cluster cluster, String job) throws Exception {
        String vertex = Cluster.find("\"id\":\"(\\w+)\"[^{}]*\"name\":\"Numbers", cluster.get("/jobs/" + job));
        String metrics = "/jobs/" + job + "/vertices/" + vertex + "/metrics";
        Topics.await("a function's own metric", () -> cluster.get(metrics).contains("millrace.parse.user.parsed"));
        for (String name : List.of("parse\\.user\\.parsed", "numbers\\.recordsOut")) {
            String id =
                    URLEncoder.encode(Cluster.find("\"([^\"]*millrace\\." + name + ")\"", cluster.get(metrics)), UTF_8);
            Topics.await(
                    name + " to count",
                    () -> cluster.get(metrics + "?get=" + id).matches(".*\"value\":\"[1-9].*"));
        }
    }

    /** Gives the job a little at a time, up to a limit, until all that it has had so far is committed. */
    private void feedUntilMoreIsCommitted(int limit) throws Exception {
        feed(1000);
        String marker = "async " + (written / 194 * 194 - 194);
        Topics.await("the commit of " + marker, () -> {
            feed(Math.min(50, limit - written));
            return topics.committedValues(output).contains(marker);
        });
    }

    private void feed(int count) throws Exception {
        topics.write(
                input,
                0,
                IntStream.range(written, written + count)
                        .mapToObj(String::valueOf)
                        .toArray(String[]::new));
        written += count;
    }
}
