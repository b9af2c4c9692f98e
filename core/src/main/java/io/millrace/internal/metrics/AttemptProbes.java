package io.millrace.internal.metrics;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.metrics.SubtaskMetrics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** All that can be read of one attempt at a job. Once it is sealed, it holds nothing but figures. */
public final class AttemptProbes {
    private final CheckpointLog checkpoints = new CheckpointLog();

    /** By node and index: a subtask's probe, and once it has closed its last snapshot. */
    private final List<AtomicReferenceArray<Object>> slots = new ArrayList<>();

    private volatile @Nullable MemoryBudget budget;
    private volatile long finalPeakBytes;

    /** Whether all tasks were put together. If not, nobody will read them. */
    volatile boolean watched;

    public AttemptProbes(JobGraph graph, MemoryBudget budget) {
        this.budget = budget;
        for (Node node : graph.nodes()) {
            slots.add(new AtomicReferenceArray<>(node.parallelism()));
        }
    }

    public CheckpointLog checkpoints() {
        return checkpoints;
    }

    void put(int node, int index, Object probeOrSnapshot) {
        slots.get(node).set(index, probeOrSnapshot);
    }

    /** The last snapshot of a subtask that has closed. */
    SubtaskSnapshot last(int node, int index) {
        return (SubtaskSnapshot) slots.get(node).get(index);
    }

    /** By node and index. Each is read after its inputs, from whose figures some of its own are derived. */
    List<List<SubtaskSnapshot>> read() {
        List<List<SubtaskSnapshot>> nodes = new ArrayList<>();
        for (int node = 0; node < slots.size(); node++) {
            List<SubtaskSnapshot> subtasks = new ArrayList<>();
            for (int index = 0; index < slots.get(node).length(); index++) {
                int same = index;
                subtasks.add(read(node, index, producer -> nodes.get(producer).get(same)));
            }
            nodes.add(subtasks);
        }
        return nodes;
    }

    /** The subtasks of a task that is alone in its process, in the order of its chain's nodes. */
    public List<SubtaskMetrics> read(List<Node> chain, int index) {
        Map<Integer, SubtaskSnapshot> byNode = new LinkedHashMap<>();
        for (Node node : chain) {
            byNode.put(node.id(), read(node.id(), index, producer -> requireNonNull(byNode.get(producer))));
        }
        return List.copyOf(byNode.values());
    }

    /** Says that all tasks were put together, so that each leaves its last figures when it closes. */
    public void watch() {
        watched = true;
    }

    long usedBytes() {
        MemoryBudget live = budget;
        return live == null ? 0 : live.usedBytes();
    }

    long peakBytes() {
        MemoryBudget live = budget;
        return live == null ? finalPeakBytes : live.peakBytes();
    }

    private SubtaskSnapshot read(int node, int index, IntFunction<SubtaskSnapshot> chained) {
        return slots.get(node).get(index) instanceof SubtaskProbe probe ? probe.read(chained) : last(node, index);
    }

    /** Lets go of the budget, whose accounts lead to every operator. */
    void seal() {
        finalPeakBytes = peakBytes();
        budget = null;
        checkpoints.failed("The job stopped before the checkpoint was complete.");
    }
}
