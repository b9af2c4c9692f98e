package io.millrace.config;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.durations.Durations;
import io.millrace.internal.text.TextForms;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How a job takes checkpoints, where it keeps them and what it starts from. It is read when the job starts. */
public final class CheckpointConfig {
    private static final long OFF = -1;

    private long intervalMillis = OFF;
    private long minPauseMillis;
    private long timeoutMillis = requireNonNull(CheckpointingOptions.CHECKPOINTING_TIMEOUT.defaultValue())
            .toMillis();
    private int tolerableFailures;
    private int retained = requireNonNull(CheckpointingOptions.MAX_RETAINED_CHECKPOINTS.defaultValue());
    private ExternalizedCheckpointRetention retention = ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION;
    private CheckpointingMode mode = CheckpointingMode.EXACTLY_ONCE;
    private @Nullable Path directory;
    private @Nullable Path savepointDirectory;
    private @Nullable Path savepoint;
    private boolean allowNonRestoredState;

    /** The defaults, with checkpoints off. A job's own settings come from {@code getCheckpointConfig()}. */
    public CheckpointConfig() {}

    /** Turns checkpoints on, with at least 1 ms from the start of one to the start of the next. */
    public void setCheckpointInterval(long millis) {
        intervalMillis = Durations.positiveMillis(Duration.ofMillis(millis), "The checkpoint interval");
    }

    /** The interval in milliseconds, or -1 if checkpoints are off. */
    public long getCheckpointInterval() {
        return intervalMillis;
    }

    /** Turns checkpoints off, which is the default. */
    public void disableCheckpointing() {
        intervalMillis = OFF;
    }

    /** Whether checkpoints are on. */
    public boolean isCheckpointingEnabled() {
        return intervalMillis != OFF;
    }

    /** Sets the least time from the end of one checkpoint to the start of the next. The default is 0. */
    public void setMinPauseBetweenCheckpoints(long millis) {
        minPauseMillis = Durations.nonNegativeMillis(Duration.ofMillis(millis), "The pause between checkpoints");
    }

    /** The least pause, in milliseconds. */
    public long getMinPauseBetweenCheckpoints() {
        return minPauseMillis;
    }

    /** Sets how long a checkpoint may take before it counts as failed. The default is 10 minutes. */
    public void setCheckpointTimeout(long millis) {
        timeoutMillis = Durations.positiveMillis(Duration.ofMillis(millis), "The checkpoint timeout");
    }

    /** The timeout, in milliseconds. */
    public long getCheckpointTimeout() {
        return timeoutMillis;
    }

    /** Sets how many checkpoints in a row may fail without failing the job. The default is 0. */
    public void setTolerableCheckpointFailureNumber(int failures) {
        tolerableFailures = atLeast(0, failures, "The number of tolerable checkpoint failures");
    }

    /** How many checkpoints in a row may fail. */
    public int getTolerableCheckpointFailureNumber() {
        return tolerableFailures;
    }

    /**
     * Sets where checkpoints are kept, so that they outlive the process. The directory belongs to one job, which
     * resumes from the newest checkpoint there. Without one, checkpoints serve only restarts within the process.
     */
    public void setCheckpointDirectory(Path directory) {
        this.directory = requireNonNull(directory, "directory");
    }

    /** The same, from a path or a URI. */
    public void setCheckpointDirectory(String directory) {
        setCheckpointDirectory(TextForms.parsePath(directory, "The checkpoint directory"));
    }

    /** Where checkpoints are kept, if that is set. */
    public @Nullable Path getCheckpointDirectory() {
        return directory;
    }

    /** Sets how many complete checkpoints are kept. The default is 2, so that a damaged one has a fall-back. */
    public void setRetainedCheckpoints(int count) {
        retained = atLeast(1, count, "The number of retained checkpoints");
    }

    /** How many complete checkpoints are kept. */
    public int getRetainedCheckpoints() {
        return retained;
    }

    /** Sets what cancelling the job does to its checkpoints. By default they are kept. */
    public void setExternalizedCheckpointRetention(ExternalizedCheckpointRetention retention) {
        this.retention = requireNonNull(retention, "retention");
    }

    /** What cancelling the job does to its checkpoints. */
    public ExternalizedCheckpointRetention getExternalizedCheckpointRetention() {
        return retention;
    }

    /** Sets where savepoints go when the request names no directory. */
    public void setSavepointDirectory(Path directory) {
        savepointDirectory = requireNonNull(directory, "directory");
    }

    /** The same, from a path or a URI. */
    public void setSavepointDirectory(String directory) {
        setSavepointDirectory(TextForms.parsePath(directory, "The savepoint directory"));
    }

    /** Where savepoints go by default, if that is set. */
    public @Nullable Path getSavepointDirectory() {
        return savepointDirectory;
    }

    /** Starts the job from this savepoint, or from this one checkpoint of a checkpoint directory. */
    public void setSavepointPath(Path savepoint) {
        this.savepoint = requireNonNull(savepoint, "savepoint");
    }

    /** The same, from a path or a URI. */
    public void setSavepointPath(String savepoint) {
        setSavepointPath(TextForms.parsePath(savepoint, "The savepoint to start from"));
    }

    /** The savepoint that the job starts from, if that is set. */
    public @Nullable Path getSavepointPath() {
        return savepoint;
    }

    /** Sets whether state that fits no operator is dropped. By default the job is refused. */
    public void setAllowNonRestoredState(boolean allow) {
        allowNonRestoredState = allow;
    }

    /** Whether state that fits no operator is dropped. */
    public boolean isNonRestoredStateAllowed() {
        return allowNonRestoredState;
    }

    /** Accepted for programs written for Flink. It has no effect: state is always exact. */
    public void setCheckpointingConsistencyMode(CheckpointingMode mode) {
        this.mode = requireNonNull(mode, "mode");
    }

    /** The mode that was asked for. */
    public CheckpointingMode getCheckpointingConsistencyMode() {
        return mode;
    }

    /** Flink's older name for {@link #setCheckpointingConsistencyMode}. */
    public void setCheckpointingMode(CheckpointingMode mode) {
        setCheckpointingConsistencyMode(mode);
    }

    /** Flink's older name for {@link #getCheckpointingConsistencyMode}. */
    public CheckpointingMode getCheckpointingMode() {
        return mode;
    }

    /** Accepted for programs written for Flink. It has no effect: one checkpoint runs at a time. */
    public void setMaxConcurrentCheckpoints(int count) {}

    /** Accepted for programs written for Flink. It has no effect: barriers are aligned. */
    public void enableUnalignedCheckpoints() {}

    /** Accepted for programs written for Flink. It has no effect: barriers are aligned. */
    public void enableUnalignedCheckpoints(boolean enabled) {}

    /** Accepted for programs written for Flink. It has no effect: barriers are aligned. */
    public void setForceUnalignedCheckpoints(boolean force) {}

    /** Accepted for programs written for Flink. It has no effect: barriers are aligned. */
    public void setAlignedCheckpointTimeout(Duration timeout) {}

    /** Takes what {@code from} sets of {@link CheckpointingOptions} and {@link StateRecoveryOptions}. */
    public void configure(Configuration from) {
        // Flink takes an interval of zero to mean no checkpoints.
        from.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
                .ifPresent(interval -> intervalMillis =
                        interval.isZero() ? OFF : Durations.positiveMillis(interval, "The checkpoint interval"));
        from.getOptional(CheckpointingOptions.MIN_PAUSE_BETWEEN_CHECKPOINTS)
                .ifPresent(
                        pause -> minPauseMillis = Durations.nonNegativeMillis(pause, "The pause between checkpoints"));
        from.getOptional(CheckpointingOptions.CHECKPOINTING_TIMEOUT)
                .ifPresent(timeout -> timeoutMillis = Durations.positiveMillis(timeout, "The checkpoint timeout"));
        from.getOptional(CheckpointingOptions.TOLERABLE_FAILURE_NUMBER)
                .ifPresent(this::setTolerableCheckpointFailureNumber);
        from.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).ifPresent(this::setCheckpointDirectory);
        from.getOptional(CheckpointingOptions.MAX_RETAINED_CHECKPOINTS).ifPresent(this::setRetainedCheckpoints);
        from.getOptional(CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION)
                .ifPresent(this::setExternalizedCheckpointRetention);
        from.getOptional(CheckpointingOptions.SAVEPOINT_DIRECTORY).ifPresent(this::setSavepointDirectory);
        from.getOptional(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE).ifPresent(this::setCheckpointingMode);
        from.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).ifPresent(this::setSavepointPath);
        from.getOptional(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE)
                .ifPresent(this::setAllowNonRestoredState);
    }

    private static int atLeast(int min, int value, String what) {
        if (value < min) {
            throw new IllegalArgumentException(what + " must be at least " + min + ", but is " + value + ".");
        }
        return value;
    }
}
