package io.millrace.internal.operators;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.CoFlatMapFunction;
import io.millrace.functions.CoMapFunction;
import io.millrace.functions.FilterFunction;
import io.millrace.functions.FlatMapFunction;
import io.millrace.functions.MapFunction;
import io.millrace.functions.ReduceFunction;
import io.millrace.internal.flow.Output;
import io.millrace.internal.fusion.Fuser;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.keys.Keying;
import io.millrace.io.SinkFunction;
import org.jspecify.annotations.Nullable;

/** The factories of the basic operators. A map or a filter needs no class: it is one step of a passage. */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class Operators {
    private Operators() {}

    public static <I, O> OperatorFactory<I, O> map(MapFunction<I, O> function) {
        requireNonNull(function, "function");
        return (OperatorFactory.OneToOne<I, O>) (host, out) ->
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
        return (OperatorFactory.OneToOne<A, O>) (host, out) -> CoMapStage.create(host, function, Fuser.fuse(out));
    }

    public static <A, B, O> OperatorFactory<A, O> coFlatMap(CoFlatMapFunction<A, B, O> function) {
        requireNonNull(function, "function");
        return (host, out) -> CoFlatMapStage.create(host, function, Fuser.fuse(out));
    }

    /** It must be wrapped by {@link #keyed}. */
    public static <T> OperatorFactory<T, T> rollingReduce(ReduceFunction<T> function) {
        return new RollingReduce<>(requireNonNull(function, "function"));
    }

    public static <T> OperatorFactory<T, Void> sink(SinkFunction<T> function) {
        requireNonNull(function, "function");
        return (SinkFactory<T>)
                (host, out) -> SinkStage.create(host, host.context().adopt(function));
    }

    /** A sink that reaches a live object, and so is never copied. It must not be rich, nor run in parallel. */
    public static <T> OperatorFactory<T, Void> liveSink(SinkFunction<T> function) {
        return (SinkFactory<T>) (host, out) -> SinkStage.create(host, function);
    }

    /** Gives an operator keyed state. Both keyings must have the same format. */
    public static <A, B, O> OperatorFactory<A, O> keyed(
            Keying<A> first, @Nullable Keying<B> second, OperatorFactory<A, O> operator) {
        return new Keyed<>(first, second, operator);
    }

    /** The function of the rolling aggregate that a factory makes, if it makes one. */
    @SuppressWarnings("unchecked")
    public static <T> @Nullable ReduceFunction<T> rollingFunctionOf(OperatorFactory<T, ?> factory) {
        return factory instanceof Keyed<?, ?, ?> keyed && keyed.operator instanceof RollingReduce<?> rolling
                ? (ReduceFunction<T>) rolling.function
                : null;
    }

    private interface SinkFactory<T> extends OperatorFactory<T, Void> {
        @Override
        default boolean isSink() {
            return true;
        }
    }

    private record RollingReduce<T>(ReduceFunction<T> function) implements OperatorFactory.OneToOne<T, T> {
        @Override
        public Output<T> create(Host host, Output<T> out) {
            return RollingReduceStage.create(host, function, Fuser.fuse(out));
        }
    }

    private record Keyed<A, B, O>(Keying<A> first, @Nullable Keying<B> second, OperatorFactory<A, O> operator)
            implements OperatorFactory<A, O> {
        @Override
        public Output<A> create(Host host, Output<O> out) {
            return KeyedInputs.create(host, first, second, operator, out);
        }

        @Override
        public boolean isSink() {
            return operator.isSink();
        }

        @Override
        public boolean isOneToOne() {
            return operator.isOneToOne();
        }
    }
}
