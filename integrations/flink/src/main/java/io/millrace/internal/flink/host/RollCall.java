package io.millrace.internal.flink.host;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.functions.AggregateFunction;
import org.apache.flink.runtime.taskexecutor.GlobalAggregateManager;

/**
 * Counts, in the job manager, the tasks of an attempt that have ended. An attempt is known by its epoch, so that a task
 * which has outlived its own cannot answer for its successor.
 */
final class RollCall implements AggregateFunction<long[], RollCall.Roll, Integer> {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "millrace ended tasks";

    static void answer(GlobalAggregateManager jobManager, long epoch, int chain, int subtask) throws IOException {
        jobManager.updateGlobalAggregate(
                NAME, new long[] {epoch, (long) chain << Integer.SIZE | subtask}, new RollCall());
    }

    static int count(GlobalAggregateManager jobManager, long epoch) throws IOException {
        return jobManager.updateGlobalAggregate(NAME, new long[] {epoch}, new RollCall());
    }

    @Override
    public Roll createAccumulator() {
        return new Roll();
    }

    /** A message is an epoch, and in an answer also a task. The job manager's RPC takes only the JDK's classes. */
    @Override
    public Roll add(long[] message, Roll roll) {
        if (message.length > 1) {
            roll.tasksByEpoch
                    .computeIfAbsent(message[0], epoch -> new HashSet<>())
                    .add(message[1]);
        }
        roll.lastCount = roll.tasksByEpoch.getOrDefault(message[0], Set.of()).size();
        return roll;
    }

    @Override
    public Integer getResult(Roll roll) {
        return roll.lastCount;
    }

    @Override
    public Roll merge(Roll one, Roll other) {
        throw new UnsupportedOperationException("A job has one roll.");
    }

    static final class Roll {
        private final Map<Long, Set<Long>> tasksByEpoch = new HashMap<>();
        private int lastCount;
    }
}
