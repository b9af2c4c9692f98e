package io.millrace.internal.metrics;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.JobSettings;
import io.millrace.internal.graph.Node;
import io.millrace.internal.plan.Plan;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobExecutionException;
import io.millrace.metrics.FailureReport;
import io.millrace.metrics.JobMetrics;
import io.millrace.metrics.OperatorMetrics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The metrics of one job, over all its attempts. Whoever runs the job tells it what happens, and any thread may take a
 * {@link #snapshot}. No lock is held while users' gauges run.
 */
public final class JobMonitor {
    private final String name;
    private final boolean countsRecords;
    private final long budgetBytes;
    private final Optional<Duration> checkpointInterval;
    private final List<OperatorShape> shapes = new ArrayList<>();
    private final long startNanos = System.nanoTime();

    private volatile @Nullable Watched watched;
    private volatile @Nullable FailureReport lastFailure;
    private volatile @Nullable Duration finalUptime;
    private final AtomicInteger restarts = new AtomicInteger();

    public JobMonitor(Plan plan) {
        JobSettings settings = plan.graph().settings();
        Durability durability = settings.durability();
        name = plan.graph().name();
        countsRecords = settings.countRecords();
        budgetBytes = settings.memoryBudgetBytes();
        checkpointInterval =
                durability.enabled() ? Optional.of(Duration.ofMillis(durability.intervalMillis())) : Optional.empty();
        for (Node node : plan.graph().nodes()) {
            shapes.add(OperatorShape.of(node, plan));
        }
    }

    /** Turns to an attempt that has been put together, and has not begun to run. */
    public void watch(AttemptProbes attempt) {
        attempt.watch();
        Watched before = watched;
        if (before == null) {
            watched = new Watched(attempt, List.of(), 0);
        } else {
            attempt.checkpoints().follow(before.attempt.checkpoints());
            watched = new Watched(attempt, before.read(), before.peakBytes());
        }
    }

    /** Notes that an attempt's tasks have closed, or could not be put together. */
    public void attemptEnded(@Nullable JobExecutionException failure) {
        try {
            requireNonNull(watched).attempt.seal();
            if (failure != null && !(failure instanceof JobCancellationException)) {
                lastFailure = FailureText.of(failure);
            }
        } catch (OutOfMemoryError heapIsFull) {
            // The job must still end, and its result names the failure.
            lastFailure = null;
        }
    }

    public void restarting() {
        restarts.incrementAndGet();
    }

    /** Stops the clock. */
    public void jobEnded() {
        finalUptime = uptime();
    }

    public JobMetrics snapshot() {
        Watched now = requireNonNull(watched);
        List<List<SubtaskSnapshot>> subtasks = now.read();
        List<OperatorMetrics> operators = new ArrayList<>();
        for (OperatorShape shape : shapes) {
            operators.add(new OperatorSnapshot(shape, subtasks.get(shape.id())));
        }
        return new JobSnapshot(
                name,
                Instant.now(),
                uptime(),
                List.copyOf(operators),
                countsRecords,
                now.attempt.usedBytes(),
                now.peakBytes(),
                budgetBytes,
                now.attempt.checkpoints().read(checkpointInterval),
                restarts.get(),
                Optional.ofNullable(lastFailure));
    }

    private Duration uptime() {
        Duration whole = finalUptime;
        return whole != null ? whole : Duration.ofNanos(System.nanoTime() - startNanos);
    }

    /** An attempt, and what those before it came to. They are replaced together, so no count is added twice. */
    private record Watched(AttemptProbes attempt, List<List<SubtaskSnapshot>> earlier, long earlierPeakBytes) {
        List<List<SubtaskSnapshot>> read() {
            List<List<SubtaskSnapshot>> nodes = attempt.read();
            for (int node = 0; node < earlier.size(); node++) {
                List<SubtaskSnapshot> before = earlier.get(node);
                nodes.get(node).replaceAll(subtask -> subtask.after(before.get(subtask.index())));
            }
            return nodes;
        }

        long peakBytes() {
            return Math.max(earlierPeakBytes, attempt.peakBytes());
        }
    }
}
