package io.millrace.internal.flink.host;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.store.Pack;
import io.millrace.internal.store.SnapshotInfo;
import io.millrace.internal.task.Report;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.runtime.state.AsyncSnapshotCallable;
import org.apache.flink.runtime.state.CheckpointStateOutputStream;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.CheckpointedStateScope;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.runtime.state.OperatorStreamStateHandle;
import org.apache.flink.runtime.state.SnapshotResult;

/**
 * Writes one subtask's frozen state to Flink's checkpoint storage, on Flink's thread for that, while the task goes on.
 *
 * <p>Its handle is distributed as a union, so that after a restore each subtask has the handles of all old ones. It
 * reads their manifests, and then only the sections that it has a share in.
 */
final class PackWriter extends AsyncSnapshotCallable<SnapshotResult<OperatorStateHandle>> {
    /** Savepoints hold it, so it never changes. */
    private static final String STATE_NAME = "millrace";

    private final SnapshotInfo info;
    private final Report.Part part;
    private final CheckpointStreamFactory storage;

    /** Takes over the part's snapshot. */
    PackWriter(SnapshotInfo info, Report.Part part, CheckpointStreamFactory storage) {
        this.info = info;
        this.part = part;
        this.storage = storage;
    }

    /** Where the manifest begins in a handle's stream. */
    static long[] positionsIn(OperatorStateHandle handle) {
        OperatorStateHandle.StateMetaInfo state =
                handle.getStateNameToPartitionOffsets().get(STATE_NAME);
        if (state == null) {
            throw new RestoreRefusedException("The savepoint's state for this operator was not written by a Millrace"
                    + " job. To start the operator afresh, give it another uid and allow non-restored state.");
        }
        return state.getOffsets();
    }

    @Override
    protected SnapshotResult<OperatorStateHandle> callInternal() throws Exception {
        CheckpointStateOutputStream out = storage.createCheckpointStateOutputStream(CheckpointedStateScope.EXCLUSIVE);
        snapshotCloseableRegistry.registerCloseable(out);
        long manifestPosition = Pack.write(out, info, part.subtask(), part.snapshot());
        if (!snapshotCloseableRegistry.unregisterCloseable(out)) {
            throw new IOException("The checkpoint has been given up.");
        }
        OperatorStateHandle.StateMetaInfo place =
                new OperatorStateHandle.StateMetaInfo(new long[] {manifestPosition}, OperatorStateHandle.Mode.UNION);
        return SnapshotResult.of(new OperatorStreamStateHandle(
                new HashMap<>(Map.of(STATE_NAME, place)), requireNonNull(out.closeAndGetHandle())));
    }

    @Override
    protected void cleanupProvidedResources() {
        part.snapshot().close();
    }
}
