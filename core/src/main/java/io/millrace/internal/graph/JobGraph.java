package io.millrace.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A whole job.
 *
 * @param nodes in an order in which each comes after its inputs; a node's id is its index
 */
public record JobGraph(String name, List<Node> nodes, JobSettings settings) {
    /** The edges that leave a node, in the order that their consumers were added. */
    public List<Edge> outputsOf(Node node) {
        List<Edge> outputs = new ArrayList<>();
        for (Node consumer : nodes) {
            for (Edge edge : consumer.inputs()) {
                if (edge.from() == node.id()) {
                    outputs.add(edge);
                }
            }
        }
        return outputs;
    }

    /** The same job, with each node replaced by one of the same id and inputs. */
    public JobGraph rewrite(UnaryOperator<Node> replacement) {
        return new JobGraph(name, nodes.stream().map(replacement).toList(), settings);
    }

    public Node producerOf(Edge edge) {
        return nodes.get(edge.from());
    }

    public Node consumerOf(Edge edge) {
        return nodes.get(edge.to());
    }
}
