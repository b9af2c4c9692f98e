package io.millrace.internal.coordinator;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.Schemas;
import io.millrace.internal.flow.TaskStoppedException;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.recovery.CheckpointHome;
import io.millrace.internal.recovery.Fingerprint;
import io.millrace.internal.store.OperatorInfo;
import io.millrace.internal.store.SnapshotInfo;
import io.millrace.internal.store.SnapshotWriter;
import io.millrace.internal.task.JobScope;
import io.millrace.internal.task.Order;
import io.millrace.internal.task.Report;
import io.millrace.internal.task.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One checkpoint, from the order to the last task's report. Even one that has failed waits for all reports, so that no
 * barrier is left in a ring when the next begins.
 */
final class Round {
    private final Plan plan;
    private final JobScope job;
    private final CheckpointHome home;
    private final TaskLine line;
    private final Order.Take take;
    private final Listener listener;
    private final Set<Task> awaited;
    private final Map<Integer, List<Boolean>> finishedByNode = new HashMap<>();
    private @Nullable SnapshotWriter writer;
    private boolean failed;

    Round(Plan plan, JobScope job, CheckpointHome home, TaskLine line, Order.Take take, Listener listener) {
        this.plan = plan;
        this.job = job;
        this.home = home;
        this.line = line;
        this.take = take;
        this.listener = listener;
        this.awaited = new LinkedHashSet<>(line.tasks);
    }

    /** Says whether the checkpoint is complete, and on disk. */
    boolean run() throws Exception {
        try {
            if (take.saves()) {
                job.probes().checkpoints().began(take.id(), take.savepoint(), take.timestampMillis());
            }
            line.tellAll(take);
            Patience patience = line.patienceWith(awaited);
            while (!awaited.isEmpty()) {
                if (line.await(patience.nanosLeft()) instanceof Report.Taken taken) {
                    write(taken);
                }
                if (awaited.removeAll(line.gone)) {
                    fail(TaskLine.tasksHaveClosed());
                }
                if (patience.hasRunOut()) {
                    timeOut(patience.complaint("the snapshot of", "a source function may keep its checkpoint lock"));
                }
            }
            unlessFailed(this::commit);
            return !failed;
        } finally {
            if (writer != null) {
                writer.close();
            }
        }
    }

    /** Whether nothing was left to do when the snapshots were taken. */
    boolean isLast() {
        return finishedByNode.values().stream().noneMatch(finished -> finished.contains(false));
    }

    private void write(Report.Taken taken) {
        try (taken) {
            awaited.remove(taken.task());
            for (Report.Part part : taken.parts()) {
                Node node = part.node();
                finishedByNode
                        .computeIfAbsent(
                                node.id(), id -> new ArrayList<>(Collections.nCopies(node.parallelism(), false)))
                        .set(part.subtask(), part.finished());
                String obstacle = part.obstacle();
                if (obstacle != null) {
                    fail(new Postponed(node, obstacle));
                }
            }
            for (Report.Part part : taken.parts()) {
                unlessFailed(() -> write(part));
            }
        }
    }

    private void write(Report.Part part) throws Exception {
        if (take.saves()) {
            part.snapshot().watch(line::checkRunning);
            writer().write(part.node().uid(), part.subtask(), part.snapshot());
        }
    }

    private void commit() throws Exception {
        line.checkRunning();
        if (take.saves()) {
            JobGraph graph = plan.graph();
            List<OperatorInfo> operators = new ArrayList<>();
            for (Node node : graph.nodes()) {
                List<Boolean> finished = requireNonNull(finishedByNode.get(node.id()));
                operators.add(new OperatorInfo(node.uid(), node.name(), node.parallelism(), finished));
            }
            SnapshotInfo info = new SnapshotInfo(
                    take.id(),
                    take.timestampMillis(),
                    take.savepoint(),
                    graph.name(),
                    graph.settings().keyGroups(),
                    Fingerprint.of(plan),
                    job.start().origin(),
                    operators);
            job.probes().checkpoints().completed(writer().commit(info, Schemas.of(job.codecs())));
        }
    }

    private SnapshotWriter writer() throws IOException {
        if (writer == null) {
            writer = home.directory().begin(take.id());
        }
        return writer;
    }

    private void timeOut(TimeoutException cause) {
        if (failed) {
            listener.stillHeldUp(cause);
        }
        fail(cause);
    }

    private void unlessFailed(Step step) {
        try {
            if (!failed) {
                step.run();
            }
        } catch (TaskStoppedException e) {
            throw e;
        } catch (Exception e) {
            fail(e);
        }
    }

    private void fail(Exception cause) {
        if (!failed) {
            failed = true;
            if (cause instanceof Postponed) {
                job.probes().checkpoints().skipped();
            } else {
                job.probes().checkpoints().failed(cause.toString());
            }
            listener.failed(cause);
        }
    }

    /** Is told at once, while the round still waits for its reports. */
    interface Listener {
        /** Of the first failure only. */
        void failed(Exception cause);

        /** Each time that the timeout passes after that. */
        void stillHeldUp(TimeoutException cause);
    }

    @FunctionalInterface
    private interface Step {
        void run() throws Exception;
    }

    /** An operator cannot be saved yet. That skips a checkpoint, and is no fault. */
    static final class Postponed extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        final transient Node node;

        Postponed(Node node, String reason) {
            super("\"" + node.name() + "\" cannot be saved while " + reason + ".");
            this.node = node;
        }
    }
}
