package io.millrace.internal.flink.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.flink.wire.ParcelReader;
import io.millrace.internal.flink.wire.Shipment;
import io.millrace.internal.graph.Chaining;
import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.graph.Work;
import io.millrace.internal.operators.Operators;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.runner.ClusterRunner;
import io.millrace.internal.runner.UserClasses;
import io.millrace.internal.text.JobLog;
import io.millrace.io.DiscardingSink;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.deployment.executors.LocalExecutor;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.DetachedJobExecutionResult;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.streaming.api.environment.LocalStreamEnvironment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.jspecify.annotations.Nullable;

/** One job on its way to Flink. */
final class FlinkSubmission implements ClusterRunner.Submission {
    private final Configuration given;
    private final StreamExecutionEnvironment flink;
    private final boolean local;

    /** {@code given} has the settings of the runner and of the system properties. */
    FlinkSubmission(Configuration given) {
        FlinkSettings.requireNoneFixed(given);
        this.given = given;
        StreamExecutionEnvironment found = StreamExecutionEnvironment.getExecutionEnvironment(new Configuration(given));
        boolean inContext = !(found instanceof LocalStreamEnvironment);
        this.local = !inContext
                && given.get(DeploymentOptions.TARGET, LocalExecutor.NAME).equals(LocalExecutor.NAME);
        Configuration own =
                local ? FlinkSettings.local().set(DeploymentOptions.TARGET, LocalExecutor.NAME) : new Configuration();
        own.set(DeploymentOptions.ATTACHED, true).addAll(given);
        this.flink = inContext ? found : new StreamExecutionEnvironment(own);
    }

    @Override
    public int parallelism() {
        return flink.getConfiguration().get(CoreOptions.DEFAULT_PARALLELISM);
    }

    @Override
    public Durability durability(Durability asked) {
        Configuration all = FlinkSettings.of(asked);
        all.addAll(given);
        all.addAll(FlinkSettings.fixed());
        flink.configure(all);
        ReadableConfig settled = flink.getConfiguration();
        // Of a directory elsewhere, it matters only that there is one.
        Path directory = settled.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
                .map(uri -> requireNonNullElse(FlinkSettings.pathOf(uri), Path.of("")))
                .orElse(null);
        return asked.withCheckpoints(
                flink.getCheckpointConfig().isCheckpointingEnabled(),
                directory,
                settled.get(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE));
    }

    @Override
    public JobClient start(JobGraph graph) throws JobExecutionException {
        return submit(graph).job;
    }

    @Override
    public JobExecutionResult run(JobGraph graph) throws JobExecutionException, InterruptedException {
        Submitted submitted = submit(graph);
        if (!flink.getConfiguration().get(DeploymentOptions.ATTACHED)) {
            return Endings.figuresOf(new DetachedJobExecutionResult(submitted.id));
        }
        try {
            return submitted.job.await();
        } catch (InterruptedException e) {
            submitted.job.close();
            throw e;
        }
    }

    private Submitted submit(JobGraph graph) throws JobExecutionException {
        Durability durability = graph.settings().durability();
        try {
String savepoint = Starts.named(durability, flink.getConfiguration());
            Path seed = Starts.seedIn(savepoint);
            Plan plan = planOf(graph, durability.withoutFilesBut(seed));
            Shipment shipment = new Shipment(plan.graph(), savepoint != null);
            if (seed != null) {
                Starts.checkSeed(seed, plan);
            } else if (savepoint == null) {
                Starts.refuseToIgnore(durability.directory());
            }
            if (local && !given.contains(TaskManagerOptions.NUM_TASK_SLOTS)) {
                flink.configure(new Configuration().set(TaskManagerOptions.NUM_TASK_SLOTS, slotsFor(graph)));
            }
            List<ResultFeed> feeds = translate(graph, plan, shipment);
            return submit(graph, seed == null ? savepoint : null, feeds);
        } catch (IOException | RestoreRefusedException e) {
            throw new JobExecutionException("Job \"" + graph.name() + "\" cannot start. " + e.getMessage(), e);
        }
    }

    /** The sink of {@code executeAndCollect} stays here, so it becomes an empty chain of its own. */
    private static Plan planOf(JobGraph graph, Durability durability) {
        Work nothing = new Work.Operate(Operators.sink(new DiscardingSink<>()), false);
        JobGraph sent = graph.rewrite(node -> ResultFeed.resultsOf(node) == null
                ? node
                : node.withWork(nothing).withChaining(Chaining.NEVER));
        return new Plan(new JobGraph(sent.name(), sent.nodes(), sent.settings().withDurability(durability)));
    }

    /** One more than the groups need, as Flink's own sink for collected results may be in none of them. */
    private static int slotsFor(JobGraph graph) {
        Map<String, Integer> slotsByGroup = new HashMap<>();
        graph.nodes().forEach(node -> slotsByGroup.merge(node.group(), node.parallelism(), Math::max));
        return slotsByGroup.values().stream().reduce(1, Integer::sum);
    }

    private List<ResultFeed> translate(JobGraph graph, Plan plan, Shipment shipment) {
        List<Node> collected = graph.nodes().stream()
                .filter(node -> ResultFeed.resultsOf(node) != null)
                .toList();
        Translation translation = new Translation(
                flink, plan, shipment, collected.stream().map(Node::id).collect(Collectors.toSet()));
        List<ResultFeed> feeds = new ArrayList<>();
        for (Node node : collected) {
            ParcelReader reader =
                    new ParcelReader(new CodecRegistry(graph.settings().codecs()), UserClasses.ofCaller());
            feeds.add(new ResultFeed(
                    translation.parcelsFor(node).collectAsync(), reader, requireNonNull(ResultFeed.resultsOf(node))));
        }
        return feeds;
    }

    private Submitted submit(JobGraph graph, @Nullable String savepoint, List<ResultFeed> feeds)
            throws JobExecutionException, IOException {
        Runnable cleanUp = lendCheckpointDirectory(graph);
        try {
            if (savepoint != null) { flink.configure(new Configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint)); }
            
            org.apache.flink.core.execution.JobClient client = flink.executeAsync(graph.name());
            FlinkJob handle = new FlinkJob(graph.name(), client, feeds, cleanUp);
            if (local || !feeds.isEmpty()) {
                handle.beginToFollow();
            }
            return new Submitted(handle, client.getJobID());
        } catch (Exception e) {
            cleanUp.run();
            throw Endings.failureOf(graph.name(), e);
        }
    }

    /** Without a directory Flink limits state to a few megabytes. Returns what deletes the one that is lent. */
    private Runnable lendCheckpointDirectory(JobGraph graph) throws IOException {
        Durability durability = graph.settings().durability();
        if (!local || !durability.enabled() || durability.directory() != null) {
            return () -> {};
        }
        Path lent = Files.createTempDirectory(
                Files.createDirectories(graph.settings().tempDirectory()), "millrace-checkpoints-");
        flink.configure(new Configuration().set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, FlinkSettings.uriOf(lent)));
        return () -> {
            try {
                DurableFiles.deleteTree(lent);
            } catch (IOException e) {
                JobLog.warn(graph.name(), "Its checkpoints could not be cleared up.", e);
            }
        };
    }

    private record Submitted(FlinkJob job, JobID id) {}
}
