package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.config.CheckpointConfig;
import io.millrace.config.CheckpointingOptions;
import io.millrace.config.ConfigOption;
import io.millrace.config.Configuration;
import io.millrace.config.RestartStrategy;
import io.millrace.config.RestartStrategyOptions;
import io.millrace.internal.graph.Durability;
import io.millrace.internal.restarts.RestartKeys;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.job.InvalidProgramException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** What an environment has been told about checkpoints, restarts and guarantees. */
final class RecoverySettings {
    private final CheckpointConfig checkpoints = new CheckpointConfig();
    private Configuration restarts = new Configuration();
    private DeliveryGuarantee required = DeliveryGuarantee.NONE;
    private boolean needsDirectory;

    CheckpointConfig checkpoints() {
        return checkpoints;
    }

    void setRestartStrategy(RestartStrategy strategy) {
        restarts = strategy.toConfiguration();
    }

    void require(DeliveryGuarantee guarantee) {
        required = requireNonNull(guarantee, "guarantee");
    }

    void configure(Configuration from) {
        Configuration merged = new Configuration(restarts);
        for (ConfigOption<?> option : KnownOptions.in(RestartStrategyOptions.class)) {
            copy(option, from, merged);
        }
        RestartKeys.check(merged);
        restarts = merged;
        checkpoints.configure(from);
        from.getOptional(CheckpointingOptions.CHECKPOINT_STORAGE)
                .ifPresent(storage -> needsDirectory = storage.equalsIgnoreCase("filesystem"));
    }

    boolean namesRestartStrategy() {
        return restarts.contains(RestartStrategyOptions.RESTART_STRATEGY);
    }

    Durability toDurability() {
        return Durability.of(checkpoints, RestartKeys.read(restarts, checkpoints.isCheckpointingEnabled()), required);
    }

    /** Speaks up about settings that do nothing without another. */
    void checkAtStart() {
        Path directory = checkpoints.getCheckpointDirectory();
        if (checkpoints.isCheckpointingEnabled() && needsDirectory && directory == null) {
            throw new InvalidProgramException(
                    CheckpointingOptions.CHECKPOINT_STORAGE + " is filesystem, but there is no directory. Set "
                            + CheckpointingOptions.CHECKPOINTS_DIRECTORY + ".",
                    null);
        }
        if (!checkpoints.isCheckpointingEnabled() && directory != null) {
            LoggerFactory.getLogger("io.millrace")
                    .warn(
                            "Checkpoints are off, so the job neither resumes from {} nor writes to it. Call"
                                    + " enableCheckpointing.",
                            directory);
        }
        if (!namesRestartStrategy() && !restarts.keySet().isEmpty()) {
            LoggerFactory.getLogger("io.millrace")
                    .warn("{} have no effect without {}.", restarts.keySet(), RestartStrategyOptions.RESTART_STRATEGY);
        }
    }

    private static <T> void copy(ConfigOption<T> option, Configuration from, Configuration to) {
        from.getOptional(option).ifPresent(value -> to.set(option, value));
    }
}
