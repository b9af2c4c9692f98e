package io.millrace.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Collects the drafts of an environment, and turns those that its operators depend on into a {@link JobGraph}. */
public final class GraphBuilder {
    public static final String DEFAULT_GROUP = "default";

    private final List<Draft> operators = new ArrayList<>();
    private long drafts;

    /** A source becomes part of a job once an operator reads it. */
    public Draft addSource(String name, int parallelism, Work work) {
        return new Draft(drafts++, name, parallelism, work, List.of(), List.of());
    }

    public Draft addOperator(String name, int parallelism, Work work, List<Tap> first, List<Tap> second) {
        Draft draft = new Draft(drafts++, name, parallelism, work, first, second);
        operators.add(draft);
        return draft;
    }

    /** Forgets the operators, so that the next job has only those that are added from now on, and their inputs. */
    public void clear() {
        operators.clear();
    }

    /**
     * Freezes the drafts that operators depend on, with the work of some replaced.
     *
     * @param substitute is asked once for what each draft does. Where it answers with a source, the draft loses its
     *     inputs, and those that nothing else needs are left out.
     */
    public JobGraph build(
            String name, int jobParallelism, boolean chaining, JobSettings settings, UnaryOperator<Work> substitute) {
        if (operators.isEmpty()) {
            throw new IllegalStateException("The job has no operators. Add one to a stream, such as print() or"
                    + " addSink(...), before execute(). Each execute() runs what was added since the last one.");
        }
        Map<Draft, Node> nodes = new LinkedHashMap<>();
        DefaultUids uids = new DefaultUids();
        int edges = 0;
        for (Map.Entry<Draft, Work> reached : reachableInOrder(substitute).entrySet()) {
            Draft draft = reached.getKey();
            Work work = reached.getValue();
            int parallelism = draft.parallelism == Draft.JOB_PARALLELISM ? jobParallelism : draft.parallelism;
            List<Edge> inputs = new ArrayList<>();
            Set<String> inputGroups = new HashSet<>();
            for (Tap tap : inputsOf(draft, work)) {
                Node producer = requireNonNull(nodes.get(tap.producer()));
                boolean second = inputs.size() >= draft.firstInputs.size();
                Routing routing = routing(tap, producer, draft.name, parallelism);
                inputs.add(new Edge(edges++, producer.id(), nodes.size(), second, routing, tap.sideOutput()));
                inputGroups.add(producer.group());
            }
            String inherited = inputGroups.size() == 1 ? inputGroups.iterator().next() : DEFAULT_GROUP;
            nodes.put(
                    draft,
                    new Node(
                            nodes.size(),
                            draft.name,
                            draft.kind,
                            uids.assign(draft, inputs),
                            draft.uid != null,
                            draft.description,
                            parallelism,
                            draft.group == null ? inherited : draft.group,
                            chaining ? draft.chaining : Chaining.NEVER,
                            List.copyOf(inputs),
                            work));
        }
        check(nodes.values(), settings);
        return new JobGraph(name, List.copyOf(nodes.values()), settings);
    }

    private Map<Draft, Work> reachableInOrder(UnaryOperator<Work> substitute) {
        Map<Draft, Work> found = new TreeMap<>(Comparator.comparingLong(draft -> draft.order));
        ArrayDeque<Draft> pending = new ArrayDeque<>(operators);
        while (!pending.isEmpty()) {
            Draft draft = pending.pop();
            if (!found.containsKey(draft)) {
                Work work = substitute.apply(draft.work);
                found.put(draft, work);
                for (Tap tap : inputsOf(draft, work)) {
                    pending.push(tap.producer());
                }
            }
        }
        return found;
    }

    private static List<Tap> inputsOf(Draft draft, Work work) {
        if (!(work instanceof Work.Operate)) {
            return List.of();
        }
        List<Tap> inputs = new ArrayList<>(draft.firstInputs);
        inputs.addAll(draft.secondInputs);
        return inputs;
    }

    private static Routing routing(Tap tap, Node producer, String consumer, int parallelism) {
        boolean same = producer.parallelism() == parallelism;
        Routing wanted = tap.routing();
        if (wanted == Routing.Fixed.FORWARD && !same) {
            throw new UnsupportedOperationException("forward() needs the same parallelism on both sides, but \""
                    + producer.name() + "\" has " + producer.parallelism() + " and \"" + consumer + "\" has "
                    + parallelism + ". Use rebalance() or rescale().");
        }
        return wanted != null ? wanted : same ? Routing.Fixed.FORWARD : Routing.Fixed.REBALANCE;
    }

    private static void check(Collection<Node> nodes, JobSettings settings) {
        Map<String, Node> byUid = new HashMap<>();
        for (Node node : nodes) {
            Node other = byUid.put(node.uid(), node);
            if (other != null) {
                throw new IllegalArgumentException("\"" + other.name() + "\" and \"" + node.name()
                        + "\" have the same uid, \"" + node.uid() + "\". Give each operator its own.");
            }
            if (node.parallelism() > settings.keyGroups()) {
                throw new IllegalArgumentException("\"" + node.name() + "\" has a parallelism of " + node.parallelism()
                        + ", above the job's maximum of " + settings.keyGroups()
                        + ". Lower it, or call env.setMaxParallelism.");
            }
        }
    }
}
