package io.millrace.internal.flink.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.runtime.executiongraph.ExecutionAttemptID;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.streaming.runtime.tasks.StreamTask;
import org.jspecify.annotations.Nullable;

/** Where a {@link ChainHost} and the {@link StateKeeper}s of its Flink task meet. Flink gives them no other way. */
final class Locker {
    private static final Map<ExecutionAttemptID, Locker> BY_TASK = new ConcurrentHashMap<>();

    /** What the keepers have been restored with. Flink initializes them before the host. */
    final List<OperatorStateHandle> restored = new ArrayList<>();

    @Nullable
    GuestCheckpoints checkpoints;

    private Locker() {}

    static Locker of(StreamTask<?, ?> task) {
        return BY_TASK.computeIfAbsent(task.getEnvironment().getExecutionId(), id -> new Locker());
    }

    static void discard(StreamTask<?, ?> task) {
        BY_TASK.remove(task.getEnvironment().getExecutionId());
    }
}
