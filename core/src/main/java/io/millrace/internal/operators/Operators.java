package io.millrace.internal.operators;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.CoFlatMapFunction;
import io.millrace.functions.CoMapFunction;
import io.millrace.functions.FilterFunction;
import io.millrace.functions.FlatMapFunction;
import io.millrace.functions.MapFunction;
import io.millrace.functions.ReduceFunction;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.keys.Keying;
import io.millrace.io.SinkFunction;
import org.jspecify.annotations.Nullable;

/** The factories of the basic operators. A map or a filter needs no class: it is one step of a passage. */
public final class Operators {
    private Operators() {}

    public static <I, O> OperatorFactory<I, O> map(MapFunction<I, O> function) {
        requireNonNull(function, "function");
        return (host, out) ->
                Passage.of(host.context(), new Step.Map(host.context().adopt(function)), out);
    }

    public static <T> OperatorFactory<T, T> filter(FilterFunction<T> function) {
        requireNonNull(function, "function");
        return (host, out) ->
                Passage.of(host.context(), new Step.Filter(host.context().adopt(function)), out);
    }

    public static <I, O> OperatorFactory<I, O> flatMap(FlatMapFunction<I, O> function) {
        requireNonNull(function, "function");
        return (host, out) -> FlatMapStage.create(host, function, Fuser.fuse(out));
    }

    public static <A, B, O> OperatorFactory<A, O> coMap(CoMapFunction<A, B, O> function) {
        requireNonNull(function, "function");
        return (host, out) -> CoMapStage.create(host, function, Fuser.fuse(out));
    }

    public static <A, B, O> OperatorFactory<A, O> coFlatMap(CoFlatMapFunction<A, B, O> function) {
        requireNonNull(function, "function");
        return (host, out) -> CoFlatMapStage.create(host, function, Fuser.fuse(out));
    }

    /** It must be wrapped by {@link #keyed}. */
    public static <T> OperatorFactory<T, T> rollingReduce(ReduceFunction<T> function) {
        requireNonNull(function, "function");
        return (host, out) -> RollingReduceStage.create(host, function, Fuser.fuse(out));
    }

    public static <T> OperatorFactory<T, Void> sink(SinkFunction<T> function) {
        requireNonNull(function, "function");
        return (host, out) -> SinkStage.create(host, host.context().adopt(function));
    }

    /** A sink that reaches a live object, and so is never copied. It must not be rich, nor run in parallel. */
    public static <T> OperatorFactory<T, Void> liveSink(SinkFunction<T> function) {
        return (host, out) -> SinkStage.create(host, function);
    }

    /** Gives an operator keyed state. Both keyings must have the same format. */
    public static <A, B, O> OperatorFactory<A, O> keyed(
            Keying<A> first, @Nullable Keying<B> second, OperatorFactory<A, O> operator) {
        return (host, out) -> KeyedInputs.create(host, first, second, operator, out);
    }
}
