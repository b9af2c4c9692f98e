package io.millrace.internal.task;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.TimeSource;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.metrics.AttemptProbes;
import io.millrace.internal.recovery.Home;
import io.millrace.internal.recovery.Matching;
import io.millrace.internal.recovery.StartingPoint;
import io.millrace.internal.text.JobLog;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** What all tasks share in one attempt at a job. */
public final class JobScope {
    final JobGraph graph;
    final Hosting hosting;
    final MemoryBudget budget;
    final CodecRegistry codecs;
    final ClassLoader classLoader;
    final Outcome outcome;
    final Home home;
    final Matching matching;
    final int attempt;
    final Reports reports = new Reports();
    final LongAdder lateRecords = new LongAdder();
    final LongAdder setAsideRecords = new LongAdder();

    private final Set<String> warnings = ConcurrentHashMap.newKeySet();
    private final AttemptProbes probes;
    private boolean hasCommittingSink;

    public JobScope(
            JobGraph graph, Hosting hosting, ClassLoader classLoader, Home home, Matching matching, int attempt) {
        this.hosting = hosting;
        this.graph = graph;
        this.budget = new MemoryBudget(graph.settings().memoryBudgetBytes());
        this.probes = new AttemptProbes(graph, budget);
        this.codecs = new CodecRegistry(graph.settings().codecs());
        this.classLoader = classLoader;
        this.outcome = new Outcome(graph.name());
        this.home = home;
        this.matching = matching;
        this.attempt = attempt;
    }

    public Outcome outcome() {
        return outcome;
    }

    public TimeSource time() {
        return hosting.time();
    }

    public MemoryBudget budget() {
        return budget;
    }

    public AttemptProbes probes() {
        return probes;
    }

    public CodecRegistry codecs() {
        return codecs;
    }

    public StartingPoint start() {
        return matching.start();
    }

    public Reports reports() {
        return reports;
    }

    public long lateRecords() {
        return lateRecords.sum();
    }

    public long setAsideRecords() {
        return setAsideRecords.sum();
    }

    /** Whether tasks that have ended wait for a last checkpoint. It is known once all have been put together. */
    public boolean takesLastCheckpoint() {
        return hasCommittingSink
                || home.isDistributed()
                || graph.settings().durability().enabled();
    }

    void noteCommittingSink(Node sink) {
        hasCommittingSink = true;
        boolean endless = graph.nodes().stream().anyMatch(node -> node.work().isUnboundedSource());
        if (endless && !graph.settings().durability().enabled()) {
            warnOnce(
                    sink,
                    "no checkpoints",
                    "It commits with checkpoints, and the job takes none, so nothing is committed before all input"
                            + " has ended. Call env.enableCheckpointing(interval).");
        }
    }

    /** Logs a warning, unless a subtask of the same node has given one on the same topic. */
    public void warnOnce(Node node, String topic, String message) {
        if (warnings.add(node.id() + " " + topic)) {
            JobLog.warnOfOperator(graph.name(), node.name(), message);
        }
    }
}
