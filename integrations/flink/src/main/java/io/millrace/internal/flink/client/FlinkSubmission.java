package io.millrace.internal.flink.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.millrace.internal.codec.CodecRegistry;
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
import io.millrace.io.DiscardingSink;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import org.apache.flink.client.ClientUtils;
import org.apache.flink.client.cli.ClientOptions;
import org.apache.flink.client.deployment.executors.LocalExecutor;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.DetachedJobExecutionResult;
import org.apache.flink.streaming.api.environment.LocalStreamEnvironment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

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
    public Durability durability(Durability asked, boolean namesRestarts) {
        Configuration all = FlinkSettings.of(asked, namesRestarts);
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
    public FlinkJob start(JobGraph graph) throws JobExecutionException {
        Durability durability = graph.settings().durability();
        try {
            String savepoint = Starts.named(durability, flink.getConfiguration());
            Path seed = Starts.seedIn(savepoint);
            Plan plan = planOf(graph, durability.withoutFilesBut(seed));
            Shipment shipment = new Shipment(plan.graph(), savepoint != null);
            if (seed != null) {
                Starts.checkSeed(seed, plan);
            } else if (savepoint != null) {
                Starts.refuseToCollect(graph);
                flink.configure(new Configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint));
            } else {
                Starts.refuseToIgnore(durability.directory());
            }
            return submit(graph.name(), translate(graph, plan, shipment), new LocalLoans(graph, shipment));
        } catch (IOException | RestoreRefusedException e) {
            throw new JobExecutionException("Job \"" + graph.name() + "\" cannot start. " + e.getMessage(), e);
        }
    }

    @Override
    public JobExecutionResult run(JobGraph graph) throws JobExecutionException, InterruptedException {
        FlinkJob job = start(graph);
        ReadableConfig settings = flink.getConfiguration();
        if (!settings.get(DeploymentOptions.ATTACHED)) {
            return Endings.figuresOf(new DetachedJobExecutionResult(job.flink.getJobID()));
        }
        // With that setting, the cluster cancels a job whose client has gone quiet.
        ScheduledExecutorService heartbeat = !settings.get(DeploymentOptions.SHUTDOWN_IF_ATTACHED)
                ? null
                : ClientUtils.reportHeartbeatPeriodically(
                        job.flink,
                        settings.get(ClientOptions.CLIENT_HEARTBEAT_INTERVAL).toMillis(),
                        settings.get(ClientOptions.CLIENT_HEARTBEAT_TIMEOUT).toMillis());
        try {
            return job.await();
        } catch (InterruptedException e) {
            job.close();
            throw e;
        } finally {
            if (heartbeat != null) {
                heartbeat.shutdown();
            }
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

    private FlinkJob submit(String name, List<ResultFeed> feeds, LocalLoans loans) throws JobExecutionException {
        try {
            if (local) {
                Configuration lent = loans.lend();
                lent.addAll(given);
                flink.configure(lent);
            }
            FlinkJob job = new FlinkJob(name, flink.executeAsync(name), feeds, loans::takeBack);
            if (local || !feeds.isEmpty()) {
                job.beginToFollow();
            }
            return job;
        } catch (Exception e) {
            loans.takeBack();
            throw Endings.failureOf(name, e);
        }
    }
}
