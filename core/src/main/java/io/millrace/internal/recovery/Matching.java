package io.millrace.internal.recovery;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Migration;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Share;
import io.millrace.internal.store.OperatorInfo;
import io.millrace.internal.store.SavedJob;
import io.millrace.state.RestoreRefusedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Which of a snapshot's state goes to which subtask of a job. */
public final class Matching {
    private final StartingPoint start;
    private final JobGraph graph;
    private final Map<String, OperatorInfo> saved = new LinkedHashMap<>();
    private final boolean sameWiring;

    public Matching(StartingPoint start, Plan plan) {
        this.start = start;
        this.graph = plan.graph();
        SavedJob snapshot = start.snapshot();
        sameWiring = snapshot != null && snapshot.info().wiring().equals(Fingerprint.of(plan));
        if (snapshot != null) {
            snapshot.info().operators().forEach(operator -> saved.put(operator.uid(), operator));
        }
    }

    public StartingPoint start() {
        return start;
    }

    /** Whether the job is restored with another plan or parallelism than it was saved with. */
    public boolean isRewired() {
        return start.snapshot() != null && !sameWiring;
    }

    /** Whether the subtask had ended its output. In a changed job, only an operator as a whole can have. */
    public boolean hadFinished(Node node, int index) {
        OperatorInfo operator = saved.get(node.uid());
        if (operator == null) {
            return false;
        }
        boolean own = sameWiring || (node.inputs().isEmpty() && operator.parallelism() == node.parallelism());
        return own ? operator.finished().get(index) : !operator.finished().contains(false);
    }

    public Restoration restorationOf(
            Node node, int index, OperatorContext operator, CodecRegistry codecs, ClassLoader classLoader) {
        Share share = new Share(index, node.parallelism(), graph.settings().keyGroups(), sameWiring);
        SavedJob snapshot = start.snapshot();
        return snapshot == null || !saved.containsKey(node.uid())
                ? new Restoration(operator, share, List.of(), codecs, Migration.NONE)
                : new Restoration(
                        operator,
                        share,
                        snapshot.sectionsOf(node.uid()),
                        codecs,
                        snapshot.schemas().migrationTo(codecs, classLoader));
    }

    /**
     * Returns what the user should be warned of.
     *
     * @throws RestoreRefusedException if the snapshot does not fit the job
     */
    public List<String> check() {
        SavedJob snapshot = start.snapshot();
        List<String> warnings = new ArrayList<>(start.warnings());
        if (snapshot != null) {
            checkKeyGroups();
            checkOrphans(snapshot, warnings);
            checkDefaultUids(snapshot);
            graph.nodes().forEach(node -> checkInputsOf(node, snapshot));
            if (graph.nodes().stream().allMatch(this::hadFinished)) {
                warnings.add("It had already finished in " + snapshot.location() + ", so it reads nothing. To run it"
                        + " again, give it an empty checkpoint directory.");
            }
        }
        return warnings;
    }

    /** The part of {@link #check} that needs no more than one operator of the snapshot. */
    public void checkKeyGroups() {
        SavedJob snapshot = start.snapshot();
        if (snapshot != null) {
            int keyGroups = snapshot.info().keyGroups();
            if (keyGroups != graph.settings().keyGroups()) {
                throw refusal(
                        snapshot,
                        "its maximum parallelism is " + keyGroups + ", and the job's is "
                                + graph.settings().keyGroups() + ". Call env.setMaxParallelism(" + keyGroups + ").");
            }
        }
    }

    private void checkOrphans(SavedJob snapshot, List<String> warnings) {
        Set<String> uids = graph.nodes().stream().map(Node::uid).collect(Collectors.toSet());
        List<String> orphans = saved.values().stream()
                .filter(operator -> !uids.contains(operator.uid()) && holdsState(operator, snapshot))
                .map(operator -> describe(operator.name(), operator.uid()))
                .toList();
        if (orphans.isEmpty()) {
            return;
        }
        String state = "the state of " + String.join(", ", orphans);
        if (graph.settings().durability().allowNonRestoredState()) {
            warnings.add("It drops " + state + ", which fits none of its operators.");
            return;
        }
        List<String> newcomers = graph.nodes().stream()
                .filter(node -> !saved.containsKey(node.uid()))
                .map(node -> describe(node.name(), node.uid()))
                .toList();
        throw refusal(
                snapshot,
                state + " fits no operator of the job. "
                        + (newcomers.isEmpty() ? "" : "New in the job: " + String.join(", ", newcomers) + ". ")
                        + "To keep a state, give its uid to an operator with uid(...)."
                        + " To drop it, allow non-restored state.");
    }

    private void checkDefaultUids(SavedJob snapshot) {
        Doubts doubts = new Doubts(graph, saved.values());
        for (Node node : graph.nodes()) {
            OperatorInfo operator = saved.get(node.uid());
            String objection = operator == null ? null : doubts.objectionTo(node, operator.name());
            if (objection != null && holdsState(requireNonNull(operator), snapshot)) {
                throw refusal(snapshot, objection);
            }
        }
    }

    private void checkInputsOf(Node node, SavedJob snapshot) {
        for (Edge edge : node.inputs()) {
            Node producer = graph.producerOf(edge);
            if (hadFinished(node) && mayEmit(producer)) {
                throw refusal(
                        snapshot,
                        describe(node.name(), node.uid()) + " had finished, and its time has ended," + " but \""
                                + producer.name() + "\" would send it more records. Give it a new uid.");
            }
        }
    }

    private boolean mayEmit(Node node) {
        if (hadFinished(node)) {
            return false;
        }
        // A new operator between two that had finished, such as a map, gets nothing.
        return node.inputs().isEmpty()
                || saved.containsKey(node.uid())
                || node.inputs().stream().map(graph::producerOf).anyMatch(this::mayEmit);
    }

    private boolean hadFinished(Node node) {
        OperatorInfo operator = saved.get(node.uid());
        return operator != null && !operator.finished().contains(false);
    }

    private static boolean holdsState(OperatorInfo operator, SavedJob snapshot) {
        return snapshot.sectionsOf(operator.uid()).stream()
                .flatMap(List::stream)
                .anyMatch(stored ->
                        stored.entryCount() > 0 && stored.section().spread().isState());
    }

    static String describe(String name, String uid) {
        return "\"" + name + "\" (uid \"" + uid + "\")";
    }

    private static RestoreRefusedException refusal(SavedJob snapshot, String reason) {
        return new RestoreRefusedException("Cannot start from " + snapshot.location() + ": " + reason);
    }
}
