package io.millrace.internal.recovery;

import io.millrace.internal.graph.DefaultUids;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.store.OperatorInfo;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the operators whose default uid may have been another's in the snapshot.
 *
 * <p>Equal siblings are told apart only by their order, and what follows them by their uids. So once such a family has
 * gained, lost or reordered members, a default uid in it or below it proves nothing, unless a name bears it out.
 */
public final class Doubts {
    /** The names of the operators, by family and uid. */
    private final Map<String, Map<String, String>> saved = new HashMap<>();

    private final Map<String, Map<String, String>> current = new HashMap<>();
    private final JobGraph graph;

    /** By node id: the sibling in doubt that the uids of the node's consumers follow from. */
    private final Map<Integer, Node> passedOn = new HashMap<>();

    public Doubts(JobGraph graph, Collection<OperatorInfo> operators) {
        this.graph = graph;
        operators.forEach(operator -> familyOf(operator.uid(), saved).put(operator.uid(), operator.name()));
        graph.nodes().forEach(node -> familyOf(node.uid(), current).put(node.uid(), node.name()));
        for (Node node : graph.nodes()) {
            Node cause = DefaultUids.isOrigin(node) ? causeFor(node) : inherited(node);
            if (cause != null) {
                passedOn.put(node.id(), cause);
            }
        }
    }

    /** Why a node must not take the state that was saved under its uid and this name, or null if it may. */
    public @Nullable String objectionTo(Node node, String savedName) {
        Node cause = causeFor(node);
        if (cause == null) {
            return null;
        }
        return "the state of " + Matching.describe(savedName, node.uid()) + " could go to the wrong operator. \""
                + cause.name()
                + "\" (operator " + cause.number()
                + ") has or had siblings that only their order tells apart, and those"
                + " have changed. Give each new operator a uid of its own, or give that uid to the operator that the"
                + " state belongs to, with uid(...).";
    }

    /** The node, or one upstream of it, whose family has changed. It is null if the node's uid can be trusted. */
    private @Nullable Node causeFor(Node node) {
        if (node.hasOwnUid()) {
            return null;
        }
        return mayHaveMoved(node) ? node : inherited(node);
    }

    private @Nullable Node inherited(Node node) {
        return node.inputs().stream()
                .map(edge -> passedOn.get(graph.producerOf(edge).id()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private boolean mayHaveMoved(Node node) {
        Map<String, String> before = familyOf(node.uid(), saved);
        Map<String, String> now = familyOf(node.uid(), current);
        String oldName = before.get(node.uid());
        if (oldName == null) {
            return false;
        }
        boolean sameName = oldName.equals(node.name());
        if (before.keySet().equals(now.keySet())) {
            return !sameName && now.containsValue(oldName) && before.containsValue(node.name());
        }
        return !sameName
                || Collections.frequency(before.values(), oldName) > 1
                || Collections.frequency(now.values(), oldName) > 1;
    }

    private static Map<String, String> familyOf(String uid, Map<String, Map<String, String>> families) {
        return families.computeIfAbsent(DefaultUids.familyOf(uid), family -> new HashMap<>());
    }
}
