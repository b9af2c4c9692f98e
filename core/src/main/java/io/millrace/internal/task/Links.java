package io.millrace.internal.task;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.OutputTag;
import io.millrace.internal.aligned.Combiner;
import io.millrace.internal.flow.Output;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.graph.Routing;
import io.millrace.internal.graph.Work;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.ring.Channel;
import io.millrace.internal.ring.ChannelWriter;
import io.millrace.internal.ring.RingInput;
import io.millrace.internal.sources.Input;
import io.millrace.internal.wiring.Combining;
import io.millrace.internal.wiring.SavedMerge;
import io.millrace.internal.wiring.Wiring;
import io.millrace.io.PollResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the edges of one task: calls within its chain, and rings to and from other tasks. */
final class Links {
    private final Deployment deployment;
    private final Plan plan;
    private final JobGraph graph;
    private final Task task;
    private final int index;
    private final Map<Integer, Output<Object>> inletsByEdge = new HashMap<>();

    Links(Deployment deployment, Task task, int index) {
        this.deployment = deployment;
        this.plan = deployment.plan();
        this.graph = plan.graph();
        this.task = task;
        this.index = index;
    }

    /** Says where a fused edge leads, before its producer's output is asked for. */
    void addInlet(Edge edge, Output<Object> inlet) {
        inletsByEdge.put(edge.id(), inlet);
    }

    Input ringInput(Edge edge, Output<Object> inlet, Subtask consumer) {
        List<Channel> channels = new ArrayList<>();
        List<Integer> producers = new ArrayList<>();
        for (int producer = 0; producer < graph.producerOf(edge).parallelism(); producer++) {
            if (plan.connects(edge, producer, index)) {
                channels.add(deployment.channel(edge, producer, index));
                producers.add(producer);
            }
        }
        RingInput rings = RingInput.create(channels, Fuser.fuse(inlet), task.guard);
        task.checkpoints.ringsIn.add(rings);
        consumer.probe().watchRings(edge, producers, rings);
        consumer.host().resources().register(new SavedMerge("watermarks on edge " + edge.id(), rings.merge()));
        return maxRecords -> !rings.poll(maxRecords)
                ? PollResult.WAIT_FOR_WAKE_UP
                : rings.hasEnded() ? PollResult.END : PollResult.MORE;
    }

    /** The node's main output. Its signals also go down the side outputs, which the subtask is given here. */
    Output<Object> outputOf(Node node, Subtask subtask) {
        Map<String, List<Edge>> edgesByTag = new LinkedHashMap<>();
        List<Edge> mainEdges = new ArrayList<>();
        for (Edge edge : graph.outputsOf(node)) {
            OutputTag<?> tag = edge.sideOutput();
            (tag == null ? mainEdges : edgesByTag.computeIfAbsent(tag.getId(), id -> new ArrayList<>())).add(edge);
        }
        List<Output<Object>> outputs = links(mainEdges, subtask);
        for (Map.Entry<String, List<Edge>> side : edgesByTag.entrySet()) {
            Output<Object> sideOutput = Wiring.fork(links(side.getValue(), subtask));
            subtask.addSideOutput(
                    side.getKey(), Fuser.fuse(subtask.probe().watchSideOutput(side.getKey(), sideOutput)));
            outputs.add(Wiring.signalsOnly(sideOutput));
        }
        return subtask.probe().watchOutput(Wiring.fork(outputs));
    }

    private List<Output<Object>> links(List<Edge> edges, Subtask producer) {
        List<Output<Object>> links = new ArrayList<>();
        for (Edge edge : edges) {
            Output<Object> link =
                    plan.isFused(edge) ? requireNonNull(inletsByEdge.get(edge.id())) : router(edge, producer);
            boolean last = links.size() == edges.size() - 1;
            links.add(last && mayShareRecords(edge) ? link : Wiring.isolate(link, producer, deployment.job().codecs));
        }
        return links;
    }

    private Output<Object> router(Edge edge, Subtask producer) {
        List<Output<Object>> writers = new ArrayList<>();
        for (int consumer = 0; consumer < graph.consumerOf(edge).parallelism(); consumer++) {
            if (plan.connects(edge, index, consumer)) {
                ChannelWriter<Object> writer =
                        deployment.channel(edge, index, consumer).writer(task.guard);
                writers.add(writer);
                task.checkpoints.ringsOut.add(writer);
            }
        }
        Output<Object> router = Wiring.route(edge, writers, producer.host(), index);
        Combining<Object, Object> combining = Combining.of(graph.consumerOf(edge));
        Combiner<Object> combiner = combining == null || !(edge.routing() instanceof Routing.ByKey)
                ? null
                : combining.combiner(
                        producer.hostOfCombinerFor(graph.consumerOf(edge)),
                        graph.producerOf(edge).parallelism(),
                        router,
                        writers);
        if (combiner == null) {
            return router;
        }
        task.checkpoints.combiners.add(combiner);
        return combiner.passage();
    }

    private boolean mayShareRecords(Edge edge) {
        return graph.settings().objectReuse()
                && plan.isFused(edge)
                && !(graph.producerOf(edge).work() instanceof Work.Pull<?, ?> pull && pull.keepsRecords())
                && !(graph.consumerOf(edge).work() instanceof Work.Operate operate && operate.keepsRecords());
    }
}
