package io.millrace.internal.flink.host;

import static java.util.Objects.requireNonNull;

import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Stands for one node in Flink's checkpoints, under the node's uid. It is chained behind the {@link ChainHost} and gets
 * no records. Chains change with the parallelism, so state that belonged to the host could not follow a rescaling.
 */
public final class StateKeeper extends AbstractStreamOperator<byte[]>
        implements OneInputStreamOperator<byte[], byte[]> {
    private static final long serialVersionUID = 1L;

    private final int nodeId;

    public StateKeeper(int nodeId) {
        this.nodeId = nodeId;
    }

    @Override
    public void initializeState(StateInitializationContext context) {
        Locker.of(getContainingTask())
                .restored
                .addAll(getContainingTask()
                        .getEnvironment()
                        .getTaskStateManager()
                        .prioritizedOperatorState(getOperatorID())
                        .getJobManagerRawOperatorState());
    }

    @Override
    public void processElement(StreamRecord<byte[]> none) {
        throw new IllegalStateException("A state keeper takes no records.");
    }

    @Override
    public OperatorSnapshotFutures snapshotState(
            long id, long timestamp, CheckpointOptions options, CheckpointStreamFactory storage) throws Exception {
        GuestCheckpoints checkpoints = requireNonNull(Locker.of(getContainingTask()).checkpoints);
        OperatorSnapshotFutures futures = new OperatorSnapshotFutures();
        futures.setOperatorStateRawFuture(checkpoints.save(nodeId, options, storage));
        return futures;
    }

    @Override
    public void close() throws Exception {
        Locker.discard(getContainingTask());
        super.close();
    }
}
