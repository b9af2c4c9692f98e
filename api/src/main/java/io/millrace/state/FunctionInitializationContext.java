package io.millrace.state;

import java.util.OptionalLong;

/** Where a {@link CheckpointedFunction} gets its state. This interface is not for users to implement. */
public interface FunctionInitializationContext {
    /** Returns whether the function starts from a checkpoint or savepoint that knows its operator. */
    default boolean isRestored() {
        return getRestoredCheckpointId().isPresent();
    }

    /** Returns the id of the checkpoint or savepoint that the function starts from, if it does. */
    OptionalLong getRestoredCheckpointId();

    /** Returns the state that belongs to this subtask, whatever the key. */
    OperatorStateStore getOperatorStateStore();

    /** Returns the state that belongs to keys. Its handles work only on a keyed stream. */
    KeyedStateStore getKeyedStateStore();
}
