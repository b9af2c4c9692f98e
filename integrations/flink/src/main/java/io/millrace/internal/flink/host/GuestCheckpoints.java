package io.millrace.internal.flink.host;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.DefaultUids;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.recovery.Fingerprint;
import io.millrace.internal.ring.ChannelWriter;
import io.millrace.internal.store.OperatorInfo;
import io.millrace.internal.store.SnapshotInfo;
import io.millrace.internal.task.Order;
import io.millrace.internal.task.Report;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableFuture;
import org.apache.flink.runtime.checkpoint.CheckpointException;
import org.apache.flink.runtime.checkpoint.CheckpointFailureReason;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.runtime.checkpoint.SnapshotType;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.DoneFuture;
import org.apache.flink.runtime.state.OperatorStateHandle;
import org.apache.flink.runtime.state.SnapshotResult;
import org.apache.flink.streaming.runtime.tasks.StreamTask;
import org.jspecify.annotations.Nullable;

/** Takes a task through Flink's checkpoints, as the coordinator would in one JVM. */
final class GuestCheckpoints {
    private final Guest guest;
    private final StreamTask<?, ?> flinkTask;
    private final JobGraph graph;
    private final String wiring;
    private final UUID jobId;
    private final long idOffset;
    /** By node id: what has been frozen and not yet handed to a keeper. */
    private final Map<Integer, Report.Part> frozen = new HashMap<>();

    private Order.@Nullable Prepare prepared;
    private Order.@Nullable Take taken;
    private @Nullable CheckpointException declined;
    private long lastId;
    private long firstIdAfterEnd = Long.MAX_VALUE;

    GuestCheckpoints(Guest guest, StreamTask<?, ?> flinkTask, Plan plan, UUID jobId, Origin origin) {
        this.guest = guest;
        this.flinkTask = flinkTask;
        this.graph = plan.graph();
        this.wiring = Fingerprint.of(plan);
        this.jobId = jobId;
        this.idOffset = origin.idOffset();
        this.lastId = origin.start().id();
    }

    /** Sends all that belongs before Flink's barrier. The task then waits for {@link #save}. */
    void prepare(long flinkId) throws Exception {
        lastId = flinkId + idOffset;
        if (guest.hasEnded()) {
            firstIdAfterEnd = Math.min(firstIdAfterEnd, lastId);
        }
        for (ChannelWriter<Object> ring : guest.ferry.inboundRings()) {
            guest.await(() -> ring.hasEnded() || ring.hasRoom());
            ring.barrier();
        }
        prepared = new Order.Prepare(lastId, System.currentTimeMillis());
        guest.tell(prepared);
        guest.await(guest.ferry::isAtBarriers);
    }

    /** One node's part of the checkpoint that has been prepared. The first call freezes them all. */
    RunnableFuture<SnapshotResult<OperatorStateHandle>> save(
            int nodeId, CheckpointOptions options, CheckpointStreamFactory storage) throws Exception {
        if (prepared != null) {
            freeze(prepared, options.getCheckpointType());
            prepared = null;
        }
        Report.Part part = requireNonNull(frozen.remove(nodeId));
        CheckpointException refusal = declined;
        if (refusal == null && !isEmpty(part)) {
            return new PackWriter(infoOf(part, requireNonNull(taken)), part, storage)
                    .toAsyncSnapshotFutureTask(flinkTask.getCancelables());
        }
        part.snapshot().close();
        return refusal == null
                ? DoneFuture.of(SnapshotResult.empty())
                : new FutureTask<>(() -> {
                    throw refusal;
                });
    }

    /**
     * Has the sinks commit, and waits until they have. Sinks count on one checkpoint at a time, so news that comes
     * after the next snapshot is passed over, and a later checkpoint commits for both. Once the task has ended there
     * may be no later one, but then all its snapshots are the same.
     */
    void completed(long flinkId) throws Exception {
        long id = flinkId + idOffset;
        Order.Take last = taken;
        if (last != null && (id == last.id() || id >= firstIdAfterEnd)) {
            commit(new Order.Take(id, last.timestampMillis(), last.savepoint(), true, false));
        }
    }

    void aborted(long flinkId) {
        guest.tell(new Order.Aborted(flinkId + idOffset));
    }

    /** The only commit of a job without checkpoints, once all its tasks have ended. */
    void commitWithoutSnapshot() throws Exception {
        Order.Take take = new Order.Take(++lastId, System.currentTimeMillis(), false, false, false);
        // Nothing records this commit, so a restart after any part of it would repeat that part.
        guest.scope.outcome().forbidRestart();
        guest.ask(take, Report.Taken.class).close();
        commit(take);
    }

    void close() {
        frozen.values().forEach(part -> part.snapshot().close());
        frozen.clear();
    }

    private void freeze(Order.Prepare order, SnapshotType type) throws Exception {
        boolean stops = type instanceof SavepointType savepoint && savepoint.isSynchronous();
        taken = new Order.Take(order.id(), order.timestampMillis(), type.isSavepoint(), true, stops);
        declined = null;
        for (Report.Part part : guest.ask(taken, Report.Taken.class).parts()) {
            frozen.put(part.node().id(), part);
            if (part.obstacle() != null && declined == null) {
                decline(order.id(), part);
            }
        }
        guest.ferry.passBarriers();
    }

    /** Flink does not count this reason as a failure. */
    private void decline(long id, Report.Part part) {
        declined = new CheckpointException(
                "\"" + part.node().name() + "\" cannot be saved while " + part.obstacle() + ".",
                CheckpointFailureReason.CHECKPOINT_DECLINED_TASK_NOT_READY);
        flinkTask.getEnvironment().declineCheckpoint(id - idOffset, declined);
    }

    private void commit(Order.Take take) throws Exception {
        guest.ask(new Order.Completed(take, take.id()), Report.Committed.class);
    }

    private SnapshotInfo infoOf(Report.Part part, Order.Take take) {
        Node node = part.node();
        List<Boolean> finished = new ArrayList<>(Collections.nCopies(node.parallelism(), false));
        finished.set(part.subtask(), part.finished());
        return new SnapshotInfo(
                take.id(),
                take.timestampMillis(),
                take.savepoint(),
                graph.name(),
                graph.settings().keyGroups(),
                wiring,
                jobId.toString(),
                List.of(new OperatorInfo(node.uid(), node.name(), node.parallelism(), finished)));
    }

    /** A map or a filter with nothing to save leaves no trace, so that a later version of the job can do without it. */
    private static boolean isEmpty(Report.Part part) {
        return !DefaultUids.isOrigin(part.node()) && part.snapshot().sections().isEmpty();
    }
}
