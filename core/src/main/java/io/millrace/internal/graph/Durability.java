package io.millrace.internal.graph;

import io.millrace.config.CheckpointConfig;
import io.millrace.internal.restarts.Restarts;
import io.millrace.io.DeliveryGuarantee;
import java.io.Serializable;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a job takes checkpoints and recovers.
 *
 * @param enabled whether checkpoints are taken while the job runs
 * @param directory where they are kept; null if they end with the job, or are not enabled
 * @param startFrom the savepoint or checkpoint that the user named
 * @param required what the job's sources and sinks must be able to give
 */
public record Durability(
        boolean enabled,
        long intervalMillis,
        long minPauseMillis,
        long timeoutMillis,
        int tolerableFailures,
        @Nullable Path directory,
        int retained,
        boolean deleteOnCancel,
        @Nullable Path savepointDirectory,
        @Nullable Path startFrom,
        boolean allowNonRestoredState,
        Restarts restarts,
        DeliveryGuarantee required)
        implements Serializable {
    /** Whether the job could start, or start again, in the middle of its input. */
    public boolean mayResume() {
        return enabled || restarts.isEnabled() || startFrom != null;
    }

    public static Durability of(CheckpointConfig config, Restarts restarts, DeliveryGuarantee required) {
        boolean enabled = config.isCheckpointingEnabled();
        return new Durability(
                enabled,
                config.getCheckpointInterval(),
                config.getMinPauseBetweenCheckpoints(),
                config.getCheckpointTimeout(),
                config.getTolerableCheckpointFailureNumber(),
                enabled ? config.getCheckpointDirectory() : null,
                config.getRetainedCheckpoints(),
                config.getExternalizedCheckpointRetention().deleteOnCancellation(),
                config.getSavepointDirectory(),
                config.getSavepointPath(),
                config.isNonRestoredStateAllowed(),
                restarts,
                required);
    }

    /** As a cluster's own settings have made it. */
    public Durability withCheckpoints(boolean taken, @Nullable Path keptIn, boolean dropsState) {
        return new Durability(
                taken,
                intervalMillis,
                minPauseMillis,
                timeoutMillis,
                tolerableFailures,
                keptIn,
                retained,
                deleteOnCancel,
                savepointDirectory,
                startFrom,
                dropsState,
                restarts,
                required);
    }

    /** The same checkpoints, but ending with the job, and with none to start from. */
    public Durability withoutFiles() {
        return withoutFilesBut(null);
    }

    /** The same checkpoints, but ending with the job. A savepoint to start from is only ever read. */
    public Durability withoutFilesBut(@Nullable Path savepoint) {
        return new Durability(
                enabled,
                intervalMillis,
                minPauseMillis,
                timeoutMillis,
                tolerableFailures,
                null,
                retained,
                deleteOnCancel,
                null,
                savepoint,
                allowNonRestoredState,
                restarts,
                required);
    }
}
