package io.millrace.state;

/**
 * The checkpoint that a {@link CheckpointedFunction} is asked to prepare for. This interface is not for users to
 * implement.
 */
public interface FunctionSnapshotContext {
    /** Returns the checkpoint's id, which is larger than those of the checkpoints before it. */
    long getCheckpointId();

    /** Returns when the checkpoint began, in milliseconds since the epoch. */
    long getCheckpointTimestamp();
}
