package io.millrace.internal.process;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.BroadcastProcessFunction;
import io.millrace.functions.CoProcessFunction;
import io.millrace.functions.KeyedBroadcastProcessFunction;
import io.millrace.functions.KeyedCoProcessFunction;
import io.millrace.functions.KeyedProcessFunction;
import io.millrace.functions.ProcessFunction;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.state.MapStateDescriptor;
import java.util.List;

/** The factories of the operators in this package. Timers and keys need the operator to be keyed. */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class ProcessOperators {
    private ProcessOperators() {}

    public static <I, O> OperatorFactory<I, O> of(ProcessFunction<I, O> function) {
        requireNonNull(function, "function");
        return (host, out) -> ProcessStage.create(host, function, Fuser.fuse(out));
    }

    public static <K, I, O> OperatorFactory<I, O> of(KeyedProcessFunction<K, I, O> function) {
        requireNonNull(function, "function");
        return (host, out) -> KeyedProcessStage.create(host, function, Fuser.fuse(out));
    }

    public static <A, B, O> OperatorFactory<A, O> of(CoProcessFunction<A, B, O> function) {
        requireNonNull(function, "function");
        return (host, out) -> CoProcessStage.create(host, function, Fuser.fuse(out));
    }

    public static <K, A, B, O> OperatorFactory<A, O> of(KeyedCoProcessFunction<K, A, B, O> function) {
        requireNonNull(function, "function");
        return (host, out) -> KeyedCoProcessStage.create(host, function, Fuser.fuse(out));
    }

    public static <A, B, O> OperatorFactory<A, O> of(
            BroadcastProcessFunction<A, B, O> function, List<MapStateDescriptor<?, ?>> states) {
        requireNonNull(function, "function");
        return (host, out) -> BroadcastProcessStage.create(host, function, states, Fuser.fuse(out));
    }

    public static <K, A, B, O> OperatorFactory<A, O> of(
            KeyedBroadcastProcessFunction<K, A, B, O> function, List<MapStateDescriptor<?, ?>> states) {
        requireNonNull(function, "function");
        return (host, out) -> KeyedBroadcastProcessStage.create(host, function, states, Fuser.fuse(out));
    }
}
