package io.millrace.internal.task;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.memory.MemoryBudget;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.LoggerFactory;

/** What all tasks of a job share. */
public final class JobScope {
    final JobGraph graph;
    final MemoryBudget budget;
    final CodecRegistry codecs;
    final ClassLoader classLoader;
    final Outcome outcome;
    private final LongAdder lateRecords = new LongAdder();
    private final LongAdder setAsideRecords = new LongAdder();
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();

    public JobScope(JobGraph graph) {
        ClassLoader contextLoader = Thread.currentThread().getContextClassLoader();
        this.graph = graph;
        this.budget = new MemoryBudget(graph.settings().memoryBudgetBytes());
        this.codecs = new CodecRegistry(graph.settings().codecs());
        this.classLoader = contextLoader != null ? contextLoader : JobScope.class.getClassLoader();
        this.outcome = new Outcome(graph.name());
    }

    public Outcome outcome() {
        return outcome;
    }

    public MemoryBudget budget() {
        return budget;
    }

    public long lateRecords() {
        return lateRecords.sum();
    }

    public long setAsideRecords() {
        return setAsideRecords.sum();
    }

    void countSetAside() {
        setAsideRecords.increment();
    }

    void countLate() {
        lateRecords.increment();
    }

    /** Logs a warning, unless a subtask of the same node has given one on the same topic. */
    void warnOnce(Node node, String topic, String message) {
        if (warnings.add(node.id() + " " + topic)) {
            // Fetched only now, so that a job with nothing to say never starts the logging system.
            LoggerFactory.getLogger("io.millrace").warn("\"{}\" in job \"{}\": {}", node.name(), graph.name(), message);
        }
    }
}
