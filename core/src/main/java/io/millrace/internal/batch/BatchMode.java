package io.millrace.internal.batch;

import io.millrace.functions.ReduceFunction;
import io.millrace.internal.async.AsyncSpec;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.fusion.Sides;
import io.millrace.internal.graph.Edge;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.graph.Node;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.graph.Routing;
import io.millrace.internal.graph.Work;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.operators.Operators;
import io.millrace.internal.sinks.SinkNode;
import io.millrace.job.RuntimeExecutionMode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rewrites a job for batch mode. The graph keeps its shape: only what each operator is given changes. */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class BatchMode {
    private BatchMode() {}

    /**
     * Whether the job runs in batch mode.
     *
     * @throws IllegalStateException if it has to, and cannot
     */
    public static boolean applies(RuntimeExecutionMode mode, JobGraph job) {
        if (mode == RuntimeExecutionMode.STREAMING) {
            return false;
        }
        Optional<Node> unbounded = job.nodes().stream()
                .filter(node -> node.work().isUnboundedSource())
                .findFirst();
        if (unbounded.isPresent() && mode == RuntimeExecutionMode.BATCH) {
            String name = unbounded.get().name();
            throw new IllegalStateException("BATCH mode needs bounded sources, but \"" + name + "\" is unbounded."
                    + " Every SourceFunction counts as such. Use a bounded PullSource, or set the runtime mode to"
                    + " STREAMING or AUTOMATIC.");
        }
        return unbounded.isEmpty();
    }

    public static JobGraph rewrite(JobGraph job) {
        return job.rewrite(node -> node.work() instanceof Work.Operate operate
                ? node.withWork(new Work.Operate(rewrite(node, operate.factory()), operate.keepsRecords()))
                : node);
    }

    /** A sink stays one, so that its attachment is still found. */
    @SuppressWarnings("unchecked")
    private static OperatorFactory<?, ?> rewrite(Node node, OperatorFactory<?, ?> factory) {
        OperatorFactory<Object, ?> rewritten = InBatch.of(node, (OperatorFactory<Object, Object>) factory);
        return factory instanceof SinkNode<?> sink
                ? ((SinkNode<Object>) sink).withOperator((OperatorFactory<Object, Void>) rewritten)
                : rewritten;
    }

    private static OperatorFactory<Object, Object> forBatch(Node node, OperatorFactory<Object, Object> factory) {
        Keying<Object> keying = keyingOf(node, false);
        if (keying == null || factory instanceof PartitionOperators.SelfSorting) {
            return readsBroadcast(node)
                    ? (host, out) -> held(host, node, factory.create(host, out), null)
                    : (host, out) -> LastWatermark.before(factory.create(host, out), host.context());
        }
        ReduceFunction<Object> rolling = Operators.rollingFunctionOf(factory);
        if (rolling != null) {
            return PartitionOperators.finalReduce(keying, rolling);
        }
        // An async operator's alarms are its timeouts, which must keep to the real clock.
        return factory instanceof AsyncSpec
                ? (host, out) -> held(host, node, factory.create(host, out), keying)
                : (host, out) -> held(host, node, DeferredClock.run(host, factory, out), keying);
    }

    /** Holds back the first input, and the second if both are keyed. Otherwise the second goes ahead. */
    @SuppressWarnings("unchecked")
    private static Output<Object> held(Host host, Node node, Output<Object> operator, @Nullable Keying<Object> first) {
        HeldInput input = new HeldInput(host, operator, () -> {});
        if (!(operator instanceof TwoInputs)) {
            return input.before(operator, first);
        }
        Sides<Object, Object> sides = Sides.of((TwoInputs<Object, Object>) operator, host.context());
        Keying<Object> second = first == null ? null : keyingOf(node, true);
        return new Sides<>(
                input.before(sides.first(), first),
                second == null ? sides.second() : input.before(sides.second(), second));
    }

    /** The keying that all edges of one input share. A union of separately keyed streams has none. */
    @SuppressWarnings({"unchecked", "ReferenceEquality"})
    private static @Nullable Keying<Object> keyingOf(Node node, boolean second) {
        Keying<?> shared = null;
        for (Edge edge : node.inputs()) {
            if (edge.second() == second) {
                if (!(edge.routing() instanceof Routing.ByKey byKey) || (shared != null && shared != byKey.keying())) {
                    return null;
                }
                shared = byKey.keying();
            }
        }
        return (Keying<Object>) shared;
    }

    private static boolean readsBroadcast(Node node) {
        List<Edge> second = node.inputs().stream().filter(Edge::second).toList();
        return !second.isEmpty() && second.stream().allMatch(edge -> edge.routing() == Routing.Fixed.BROADCAST);
    }

    /** An operator as batch mode runs it. */
    private record InBatch(OperatorFactory<Object, Object> rewritten, boolean isSink, boolean isOneToOne)
            implements OperatorFactory<Object, Object> {
        static InBatch of(Node node, OperatorFactory<Object, Object> factory) {
            boolean held = keyingOf(node, false) != null || readsBroadcast(node);
            return new InBatch(forBatch(node, factory), factory.isSink(), factory.isOneToOne() && !held);
        }

        @Override
        public Output<Object> create(Host host, Output<Object> out) {
            return rewritten.create(host, out);
        }

        @Override
        public boolean delaysSignals() {
            return !isSink;
        }
    }
}
