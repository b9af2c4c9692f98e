package io.millrace.internal.task;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.Node;
import io.millrace.internal.plan.Chain;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.ring.Channel;
import io.millrace.internal.sources.AlignmentGroup;
import io.millrace.internal.sources.Lineage;
import io.millrace.io.PullSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tasks of a plan that run in this process, and their channels. No function has been opened yet. */
public final class Deployment {
    private final Plan plan;
    private final JobScope job;
    private final @Nullable Border border;
    private final Map<Long, Task> tasks = new LinkedHashMap<>();
    private final List<List<Lineage>> lineagesByNode = new ArrayList<>();
    private final Map<String, AlignmentGroup> alignmentGroups = new ConcurrentHashMap<>();
    private final Map<Long, Channel> channels = new HashMap<>();
    private final Map<Integer, List<?>> splitsBySource = new HashMap<>();

    private Deployment(Plan plan, JobScope job, @Nullable Border border) {
        this.plan = plan;
        this.job = job;
        this.border = border;
        for (Node node : plan.graph().nodes()) {
            List<Lineage> lineages = new ArrayList<>();
            for (int index = 0; index < node.parallelism(); index++) {
                lineages.add(new Lineage(producersOf(node, index)));
            }
            lineagesByNode.add(lineages);
        }
    }

    /** Puts all the tasks together. If that fails, they are closed. */
    public static List<Task> assemble(Plan plan, JobScope job) {
        Deployment deployment = new Deployment(plan, job, null);
        for (Chain chain : plan.chains()) {
            for (int index = 0; index < chain.parallelism(); index++) {
                deployment.add(chain, index);
            }
        }
        return deployment.assembleTasks();
    }

    /** Puts one task together, whose rings all end at the border. If that fails, it is closed. */
    public static Task assembleAlone(Plan plan, JobScope job, Chain chain, int index, Border border) {
        Deployment deployment = new Deployment(plan, job, border);
        deployment.add(chain, index);
        return deployment.assembleTasks().get(0);
    }

    private void add(Chain chain, int index) {
        tasks.put(placeOf(chain, index), new Task(chain, index, job));
    }

    private List<Task> assembleTasks() {
        List<Task> all = List.copyOf(tasks.values());
        // Nothing is known of how many threads share the cores of a cluster.
        if (border != null || all.size() > Runtime.getRuntime().availableProcessors()) {
            for (Task task : all) {
                task.bell.shareCore();
                task.outputBell.shareCore();
            }
        }
        try {
            for (long place : tasks.keySet()) {
                new TaskAssembler(this, plan.chains().get((int) (place >>> Integer.SIZE)), (int) place).assemble();
            }
            return all;
        } catch (RuntimeException | Error e) {
            all.forEach(Task::close);
            throw e;
        }
    }

    Plan plan() {
        return plan;
    }

    JobScope job() {
        return job;
    }

    Task task(Node node, int index) {
        return requireNonNull(tasks.get(placeOf(plan.chainOf(node), index)));
    }

    Lineage lineage(Node node, int index) {
        return lineagesByNode.get(node.id()).get(index);
    }

    AlignmentGroup alignmentGroup(String name) {
        return alignmentGroups.computeIfAbsent(name, unused -> new AlignmentGroup());
    }

    Channel channel(Edge edge, int producer, int consumer) {
        long key = (long) edge.id() << Integer.SIZE | (long) producer << Short.SIZE | consumer;
        Channel channel = channels.get(key);
        if (channel == null) {
            channel = border == null ? between(edge, producer, consumer) : across(border, edge, producer, consumer);
            channels.put(key, channel);
        }
        return channel;
    }

    /** One subtask's share of a source's splits. */
    @SuppressWarnings("unchecked")
    <S> List<S> splits(Node node, PullSource<?, S> source, int index) throws Exception {
        List<S> all = (List<S>) splitsBySource.get(node.id());
        if (all == null) {
            all = List.copyOf(
                    border == null ? source.createSplits(node.parallelism()) : (List<S>) border.splits.of(node));
            splitsBySource.put(node.id(), all);
        }
        List<S> share = new ArrayList<>();
        for (int split = index; split < all.size(); split += node.parallelism()) {
            share.add(all.get(split));
        }
        return share;
    }

    private Channel between(Edge edge, int producer, int consumer) {
        Node from = plan.graph().producerOf(edge);
        Node to = plan.graph().consumerOf(edge);
        return new Channel(
                batchSize((long) from.parallelism() * to.parallelism()),
                task(from, producer).outputBell,
                task(to, consumer).bell);
    }

    private Channel across(Border others, Edge edge, int producer, int consumer) {
        Node from = plan.graph().producerOf(edge);
        Node to = plan.graph().consumerOf(edge);
        Task writer = tasks.get(placeOf(plan.chainOf(from), producer));
        Channel channel = writer != null
                ? new Channel(batchSize(to.parallelism()), writer.outputBell, others.bell)
                : new Channel(batchSize(from.parallelism()), others.bell, task(to, consumer).bell);
        (writer != null ? others.outbound() : others.inbound())
                .add(new Border.Crossing(edge, producer, consumer, channel));
        return channel;
    }

    private List<Lineage> producersOf(Node node, int index) {
        List<Lineage> producers = new ArrayList<>();
        for (Edge edge : node.inputs()) {
            Node from = plan.graph().producerOf(edge);
            for (int producer = 0; producer < from.parallelism(); producer++) {
                if (plan.connects(edge, producer, index)) {
                    producers.add(lineage(from, producer));
                }
            }
        }
        return producers;
    }

    /** An edge has a ring for each pair of subtasks, so its slots shrink as the pairs multiply. */
    private static int batchSize(long pairs) {
        return pairs <= 64 ? 256 : pairs <= 1024 ? 32 : 4;
    }

    private static long placeOf(Chain chain, int index) {
        return (long) chain.id() << Integer.SIZE | index;
    }
}
