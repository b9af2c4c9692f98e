package io.millrace.internal.flink.client;

import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_BACKOFF_MULTIPLIER;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_INITIAL_BACKOFF;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_JITTER_FACTOR;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_RESET_BACKOFF_THRESHOLD;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_DELAY;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_FAILURE_RATE_INTERVAL;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_FAILURE_RATE_MAX_FAILURES_PER_INTERVAL;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS;
import static org.apache.flink.configuration.RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_DELAY;

import io.millrace.internal.graph.Durability;
import io.millrace.internal.restarts.Restarts;
import io.millrace.job.InvalidProgramException;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.runtime.jobgraph.tasks.CheckpointCoordinatorConfiguration;
import org.jspecify.annotations.Nullable;

/** Puts a job's settings into Flink's terms. */
final class FlinkSettings {
    private static final String LOOPBACK = "127.0.0.1";

    private FlinkSettings() {}

    /** What the hosts count on. They replace the cluster's settings. */
    static Configuration fixed() {
        return new Configuration()
                // Batch mode is a rewriting of our own graph.
                .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING)
                // A host and its keepers must share a task.
                .set(PipelineOptions.OPERATOR_CHAINING, true)
                // Parcels are for one subtask, so none may be in flight in a checkpoint that is then rescaled.
                .set(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE)
                .set(CheckpointingOptions.ENABLE_UNALIGNED, false)
                .set(CheckpointingOptions.MAX_CONCURRENT_CHECKPOINTS, 1)
                // The last one commits the output.
                .set(CheckpointingOptions.ENABLE_CHECKPOINTS_AFTER_TASKS_FINISH, true)
                // Packs are whole streams.
                .set(CheckpointingOptions.FILE_MERGING_ENABLED, false);
    }

    /** Refuses a user's setting that would be replaced. */
    static void requireNoneFixed(Configuration asked) {
        Map<String, String> given = asked.toMap();
        fixed().toMap().forEach((key, value) -> {
            if (!given.getOrDefault(key, value).equalsIgnoreCase(value)) {
                throw new InvalidProgramException(
                        "A Millrace job needs Flink's " + key + " to be " + value + ", but it is set to "
                                + given.get(key) + ". Leave it out.",
                        null);
            }
        });
    }

    /** For a Flink inside this JVM, which nothing outside should reach. */
    static Configuration local() {
        return new Configuration()
                .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.HOST, LOOPBACK)
                .set(RestOptions.BIND_ADDRESS, LOOPBACK)
                .set(RestOptions.BIND_PORT, "0");
    }

    /** Only what the program has asked for, so that the cluster's settings hold for the rest. */
    static Configuration of(Durability asked, boolean namesRestarts) {
        Configuration flink = new Configuration();
        if (asked.enabled()) {
            flink.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, atLeastFlinksMinimum(asked.intervalMillis()))
                    .set(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS, Duration.ofMillis(asked.minPauseMillis()))
                    .set(CheckpointingOptions.CHECKPOINTING_TIMEOUT, atLeastFlinksMinimum(asked.timeoutMillis()))
                    .set(CheckpointingOptions.TOLERABLE_FAILURE_NUMBER, asked.tolerableFailures());
        }
        if (asked.directory() != null) {
            flink.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, uriOf(asked.directory()))
                    .set(
                            CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                            asked.deleteOnCancel()
                                    ? ExternalizedCheckpointRetention.DELETE_ON_CANCELLATION
                                    : ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        }
        if (asked.savepointDirectory() != null) {
            flink.set(CheckpointingOptions.SAVEPOINT_DIRECTORY, uriOf(asked.savepointDirectory()));
        }
        if (asked.allowNonRestoredState()) {
            flink.set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true);
        }
        if (namesRestarts) {
            addRestarts(asked.restarts(), flink);
        }
        return flink;
    }

    /** Flink does not decode the escapes of a real URI. */
    static String uriOf(Path path) {
        return new org.apache.flink.core.fs.Path(
                        "file", null, path.toAbsolutePath().toUri().getPath())
                .toString();
    }

    /** The place that a text of Flink's names, if that is in this machine's file system. */
    static @Nullable Path pathOf(String uri) {
        URI parsed = new org.apache.flink.core.fs.Path(uri).toUri();
        return parsed.getScheme() == null || parsed.getScheme().equals("file")
                ? new File(parsed.getPath()).toPath()
                : null;
    }

    private static Duration atLeastFlinksMinimum(long millis) {
        return Duration.ofMillis(Math.max(millis, CheckpointCoordinatorConfiguration.MINIMAL_CHECKPOINT_TIME));
    }

    private static void addRestarts(Restarts restarts, Configuration flink) {
        if (!restarts.isEnabled()) {
            flink.set(RESTART_STRATEGY, "disable");
        } else if (restarts instanceof Restarts.FixedDelay fixed) {
            flink.set(RESTART_STRATEGY, "fixed-delay")
                    .set(RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS, fixed.attempts())
                    .set(RESTART_STRATEGY_FIXED_DELAY_DELAY, Duration.ofMillis(fixed.delayMillis()));
        } else if (restarts instanceof Restarts.FailureRate rate) {
            flink.set(RESTART_STRATEGY, "failure-rate")
                    .set(RESTART_STRATEGY_FAILURE_RATE_MAX_FAILURES_PER_INTERVAL, rate.maxFailures())
                    .set(RESTART_STRATEGY_FAILURE_RATE_FAILURE_RATE_INTERVAL, Duration.ofMillis(rate.intervalMillis()))
                    .set(RESTART_STRATEGY_FAILURE_RATE_DELAY, Duration.ofMillis(rate.delayMillis()));
        } else if (restarts instanceof Restarts.ExponentialDelay growing) {
            flink.set(RESTART_STRATEGY, "exponential-delay")
                    .set(RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, growing.attempts())
                    .set(RESTART_STRATEGY_EXPONENTIAL_DELAY_INITIAL_BACKOFF, Duration.ofMillis(growing.firstMillis()))
                    .set(RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF, Duration.ofMillis(growing.maxMillis()))
                    .set(RESTART_STRATEGY_EXPONENTIAL_DELAY_BACKOFF_MULTIPLIER, growing.multiplier())
                    .set(RESTART_STRATEGY_EXPONENTIAL_DELAY_JITTER_FACTOR, growing.jitter())
                    .set(
                            RESTART_STRATEGY_EXPONENTIAL_DELAY_RESET_BACKOFF_THRESHOLD,
                            Duration.ofMillis(growing.resetMillis()));
        }
    }
}
