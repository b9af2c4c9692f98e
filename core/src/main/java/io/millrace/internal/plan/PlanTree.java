package io.millrace.internal.plan;

import io.millrace.functions.OutputTag;
import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.GraphBuilder;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import java.util.List;

/**
 * A plan for people. Each chain is a tree of its operators. One with several inputs stands under the first, and is
 * referred to under the others.
 */
public final class PlanTree {
    private final Plan plan;
    private final JobGraph graph;
    private final StringBuilder text = new StringBuilder();

    private PlanTree(Plan plan) {
        this.plan = plan;
        this.graph = plan.graph();
    }

    public static String of(Plan plan, boolean batch) {
        PlanTree tree = new PlanTree(plan);
        int subtasks = plan.chains().stream().mapToInt(Chain::parallelism).sum();
        tree.line((batch ? "BATCH" : "STREAMING") + " job: "
                + count(plan.chains().size(), "chain") + " on " + count(subtasks, "thread"));
        plan.chains().forEach(tree::chain);
        return tree.text.toString();
    }

    private void chain(Chain chain) {
        String group = chain.nodes().get(0).group();
        line("");
        line("Chain " + (chain.id() + 1) + ", parallelism " + chain.parallelism()
                + (group.equals(GraphBuilder.DEFAULT_GROUP) ? "" : ", group " + PlanJson.quote(group)));
        for (Node node : chain.nodes()) {
            if (node.inputs().stream().noneMatch(plan::isFused)) {
                line(heading(node));
                branches(node, "");
            }
        }
    }

    private void branches(Node node, String indent) {
        List<Edge> outputs = graph.outputsOf(node);
        for (int i = 0; i < outputs.size(); i++) {
            Edge edge = outputs.get(i);
            Node consumer = graph.consumerOf(edge);
            OutputTag<?> tag = edge.sideOutput();
            String start = indent + "+- " + (tag == null ? "" : "side output " + PlanJson.quote(tag.getId()) + ": ");
            if (!plan.isFused(edge)) {
                line(start + "=> " + PlanJson.strategyOf(edge) + " over " + count(rings(edge), "ring") + " to "
                        + label(consumer) + " in chain "
                        + (plan.chainOf(consumer).id() + 1));
            } else if (edge.id() != consumer.inputs().get(0).id()) {
                line(start + "joins " + label(consumer));
            } else {
                line(start + heading(consumer));
                branches(consumer, indent + (i + 1 < outputs.size() ? "|  " : "   "));
            }
        }
    }

    private int rings(Edge edge) {
        int producers = graph.producerOf(edge).parallelism();
        int consumers = graph.consumerOf(edge).parallelism();
        return Plan.isPointwise(edge) ? Math.max(producers, consumers) : producers * consumers;
    }

    private static String heading(Node node) {
        return label(node) + (node.description() == null ? "" : ": " + PlanJson.quote(node.description()));
    }

    private static String label(Node node) {
        String index = "[" + node.number() + "] ";
        String name = node.name().replaceAll("\\p{Cc}", " ");
        return name.startsWith(index) ? name : index + name;
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
