package io.millrace.internal.task;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.async.Gate;
import io.millrace.internal.flow.Output;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.graph.Work;
import io.millrace.internal.plan.Chain;
import io.millrace.internal.plan.Funnels;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.ring.RingInput;
import io.millrace.internal.sources.BoundedSplits;
import io.millrace.internal.sources.DirectInput;
import io.millrace.internal.sources.EventTime;
import io.millrace.internal.sources.Input;
import io.millrace.internal.sources.LockedContext;
import io.millrace.internal.sources.Pacer;
import io.millrace.internal.sources.SourceSplits;
import io.millrace.internal.sources.TurnTaker;
import io.millrace.internal.wiring.Combining;
import io.millrace.internal.wiring.FinishedOperator;
import io.millrace.internal.wiring.WatermarkFloor;
import io.millrace.internal.wiring.Wiring;
import io.millrace.io.Boundedness;
import io.millrace.io.SourceFunction;
import io.millrace.job.InvalidProgramException;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Puts one task together, from its last operator to its first, since each needs its output to exist. */
final class TaskAssembler {
    private final Deployment deployment;
    private final JobScope job;
    private final Plan plan;
    private final JobGraph graph;
    private final Chain chain;
    private final int index;
    private final Task task;
    private final Links links;
    private final Map<Integer, Subtask> subtasksByNode = new HashMap<>();
    private final List<TurnTaker> boundedSplits = new ArrayList<>();
    private final List<Subtask> boundedSources = new ArrayList<>();
    private final List<Pacer> boundedPacers = new ArrayList<>();

    TaskAssembler(Deployment deployment, Chain chain, int index) {
        this.deployment = deployment;
        this.job = deployment.job();
        this.plan = deployment.plan();
        this.graph = plan.graph();
        this.chain = chain;
        this.index = index;
        this.task = deployment.task(chain.nodes().get(0), index);
        this.links = new Links(deployment, task, index);
    }

    void assemble() {
        for (int position = chain.nodes().size() - 1; position >= 0; position--) {
            Node node = chain.nodes().get(position);
            Subtask subtask = new Subtask(
                    job,
                    new SubtaskInfo(graph, node, index, job.attempt),
                    task,
                    gateAfter(node),
                    deployment.lineage(node, index));
            subtasksByNode.put(node.id(), subtask);
            task.subtasks.add(subtask);
            try {
                add(node, subtask, links.outputOf(node, subtask));
            } catch (InvalidProgramException | RestoreRefusedException e) {
                throw e;
            } catch (Exception e) {
                throw subtask.fail(e);
            }
        }
        if (!boundedSplits.isEmpty()) {
            Gate gate =
                    boundedSources.stream().map(Subtask::gate).reduce(Gate::and).orElseThrow();
            BoundedSplits inTurn = new BoundedSplits(boundedSplits);
            // The source that was assembled last is restored last.
            boundedSources.get(boundedSources.size() - 1).host().resources().register(inTurn);
            task.inputs.add(GatedInput.of(inTurn, gate, boundedSources));
        }
    }

    @SuppressWarnings("unchecked")
    private void add(Node node, Subtask subtask, Output<Object> out) throws Exception {
        if (node.work() instanceof Work.Operate operate) {
            if (mayLookAhead(node)) {
                subtask.host().resources().allowLookAhead(task.turns);
            }
            Combining<?, ?> combining = Combining.of(node);
            OperatorFactory<?, ?> factory = combining == null ? operate.factory() : combining.receiver();
            Output<?> operator = ((OperatorFactory<?, Object>) factory).create(subtask.host(), out);
            addOperator(subtask, afterRestore(operator, subtask, out));
        } else if (job.hosting.directInputs().contains(node.id())) {
            addDirectInput(node, subtask, out);
        } else if (node.work() instanceof Work.Pull<?, ?> pull) {
            addSplits(node, subtask, (Work.Pull<Object, ?>) pull, out);
        } else {
            SourceFunction<Object> function = subtask.adopt(((Work.Push<Object>) node.work()).function());
            LockedContext<Object> context = LockedContext.create(subtask, task.clock, task.mailbox, Fuser.fuse(out));
            task.pushedSource = new PushedSource<>(function, context, subtask, subtask.hadFinished());
            subtask.host().resources().register(context);
            subtask.state().endsWhen(context::hasEnded);
        }
        if (subtask.state().restoration().find(DirectInput.POSITION_NAME) != null) {
            DirectInput.dropPosition(subtask.state().restoration());
        }
    }

    private void addDirectInput(Node node, Subtask subtask, Output<Object> out) {
        DirectInput input = new DirectInput(subtask.host(), node.work(), subtask.gate(), task::isDraining, out);
        if (subtask.hadFinished()) {
            input.close();
        }
        subtask.state().endsWhen(input::hasEnded);
        task.directInputs[node.id()] = input;
        task.inputs.add(0, GatedInput.of(input, subtask.gate(), List.of(subtask)));
    }

    /** What lies behind the node must not steer the reading of inputs, as async operators and assigners do. */
    private boolean mayLookAhead(Node node) {
        for (Subtask later : task.subtasks) {
            if (later.isAsync() || later.lineage().time() != null) {
                return false;
            }
        }
        return !(chain.nodes().get(0).work() instanceof Work.Push) && Funnels.isFunnel(plan, node);
    }

    /** Keeps from a restored operator the signals that it has had already. */
    private Output<?> afterRestore(Output<?> operator, Subtask subtask, Output<Object> out) throws IOException {
        if (subtask.hadFinished()) {
            return job.home.isDistributed()
                    ? new FinishedOperator(subtask, out)
                    : Wiring.withSignals(operator, out, subtask);
        }
        long floor = job.matching.isRewired() ? subtask.state().restoration().watermark() : Long.MIN_VALUE;
        return floor == Long.MIN_VALUE
                ? operator
                : Wiring.withSignals(operator, new WatermarkFloor(floor, operator), subtask);
    }

    private void addOperator(Subtask subtask, Output<?> operator) {
        Node node = subtask.info().node();
        Iterator<Output<Object>> inlets =
                Wiring.inlets(node, operator, subtask.host()).iterator();
        for (Edge edge : node.inputs()) {
            if (plan.isFused(edge)) {
                links.addInlet(edge, inlets.next());
            } else {
                Input input = links.ringInput(edge, inlets.next(), subtask);
                task.inputs.add(GatedInput.of(input, subtask.entrance(), List.of(subtask)));
            }
        }
        subtask.state().endsWhen(() -> haveInputsEnded(node) && !subtask.isBusy());
    }

    /** A node's inputs are either all fused, or all the rings that its task reads. */
    private boolean haveInputsEnded(Node node) {
        return plan.isFused(node.inputs().get(0))
                ? node.inputs().stream()
                        .allMatch(edge ->
                                subtaskOf(graph.producerOf(edge)).state().hasEnded())
                : task.checkpoints.ringsIn.stream().allMatch(RingInput::hasEnded);
    }

    private <S> void addSplits(Node node, Subtask subtask, Work.Pull<Object, S> work, Output<Object> out)
            throws Exception {
        List<EventTime<?>> assigners = new ArrayList<>();
        findAssigners(node, assigners);
        List<S> share = SourceSplits.shareOf(
                work.source(),
                subtask.state().restoration(),
                () -> subtask.hadFinished() ? List.of() : deployment.splits(node, work.source(), index));
        boolean bounded = work.source().getBoundedness() == Boundedness.BOUNDED;
        TaskOfSplits owner = new TaskOfSplits(deployment, task, subtask, bounded ? boundedPacers : null);
        SourceSplits<Object, S> source = new SourceSplits<>(subtask.host(), work, share, owner, assigners, out);
        subtask.host().resources().register(source);
        subtask.state().endsWhen(source::hasEnded);
        subtask.closeLater(source::close);
        // Sources are assembled last to first, and take their turns first to last.
        if (bounded) {
            boundedSplits.addAll(0, source.turnTakers());
            boundedSources.add(subtask);
        } else {
            task.inputs.addAll(0, source.inputs().stream().map(owner::gated).toList());
        }
    }

    private Gate gateAfter(Node node) {
        Gate gate = new Gate(List.of());
        for (Edge edge : graph.outputsOf(node)) {
            if (plan.isFused(edge)) {
                gate = gate.and(subtaskOf(graph.consumerOf(edge)).entrance());
            }
        }
        return gate;
    }

    private Subtask subtaskOf(Node node) {
        return requireNonNull(subtasksByNode.get(node.id()));
    }

    /**
     * Finds the operators of this task that assign watermarks to records that come from {@code node} alone. Those
     * behind an async operator are left out, since how far they have got depends on timing.
     */
    private void findAssigners(Node node, List<EventTime<?>> found) {
        for (Edge edge : graph.outputsOf(node)) {
            Node consumer = graph.consumerOf(edge);
            if (plan.isFused(edge)
                    && consumer.inputs().size() == 1
                    && !subtaskOf(consumer).isAsync()) {
                EventTime<?> assigner = subtaskOf(consumer).lineage().time();
                if (assigner != null) {
                    found.add(assigner);
                }
                findAssigners(consumer, found);
            }
        }
    }
}
