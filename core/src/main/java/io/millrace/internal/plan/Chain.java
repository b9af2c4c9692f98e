package io.millrace.internal.plan;

import io.millrace.internal.graph.Node;
import java.util.List;
import java.util.StringJoiner;

/**
 * Nodes that are fused into one loop.
 *
 * @param nodes each after its inputs
 */
public record Chain(int id, List<Node> nodes) {
    private static final int MAX_NAME_LENGTH = 120;

    public int parallelism() {
        return nodes.get(0).parallelism();
    }

    /** Such as {@code Source -> Map -> Sink}. */
    public String name() {
        StringJoiner names = new StringJoiner(" -> ");
        for (Node node : nodes) {
            if (names.length() > MAX_NAME_LENGTH) {
                return names.add("...").toString();
            }
            names.add(node.name());
        }
        return names.toString();
    }
}
