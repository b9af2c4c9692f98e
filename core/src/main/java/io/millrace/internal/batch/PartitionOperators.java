package io.millrace.internal.batch;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.KeySelector;
import io.millrace.functions.MapPartitionFunction;
import io.millrace.functions.ReduceFunction;
import io.millrace.functions.RichFunction;
import io.millrace.internal.flow.Output;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.operators.Operators;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The factories of the operators on whole partitions. With a keying each key is one, and otherwise each subtask. */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class PartitionOperators {
    private PartitionOperators() {}

    public static <I, O> OperatorFactory<I, O> map(@Nullable Keying<I> keying, MapPartitionFunction<I, O> function) {
        requireNonNull(function, "function");
        return of(keying, (host, out) -> new PartitionMap<>(host, keying != null, function, out));
    }

    public static <T> OperatorFactory<T, T> reduce(@Nullable Keying<T> keying, ReduceFunction<T> function) {
        requireNonNull(function, "function");
        return of(keying, (host, out) -> new PartitionReduce<>(host, keying != null, function, out));
    }

    public static <I, O> OperatorFactory<I, O> aggregate(
            @Nullable Keying<I> keying, AggregateFunction<I, ?, O> function) {
        requireNonNull(function, "function");
        return of(keying, (host, out) -> new PartitionAggregate<>(host, keying != null, function, out));
    }

    public static <T> OperatorFactory<T, T> sort(
            @Nullable Keying<T> keying, KeySelector<T, ?> selector, boolean ascending) {
        requireNonNull(selector, "selector");
        return (SelfSorting<T, T>) (host, out) -> new PartitionSort<>(host, keying, selector, ascending, out);
    }

    /** Gives an operator its input once that has ended, key by key, and each key's records by timestamp. */
    public static <I, O> OperatorFactory<I, O> afterSorting(Keying<I> keying, OperatorFactory<I, O> factory) {
        return (SelfSorting<I, O>) (host, out) -> {
            Output<I> operator = factory.create(host, out);
            return new HeldInput(host, operator, () -> {}).before(operator, keying);
        };
    }

    /** What a rolling reduce is in batch mode. A rich function still has its keyed state. */
    static <T> OperatorFactory<T, T> finalReduce(Keying<T> keying, ReduceFunction<T> function) {
        if (!(function instanceof RichFunction)) {
            return reduce(keying, function);
        }
        return (SelfSorting<T, T>) (host, out) -> {
            PartitionStage<T, T> stage = new PartitionReduce<>(host, true, function, out);
            OperatorFactory<T, T> keyed = Operators.keyed(keying, null, (keyedHost, sameOut) -> stage);
            return new HeldInput(host, stage, stage::endPartition).before(keyed.create(host, out), keying);
        };
    }

    private static <I, O> SelfSorting<I, O> of(@Nullable Keying<I> keying, StageFactory<I, O> factory) {
        return (host, out) -> {
            PartitionStage<I, O> stage = factory.create(host, out);
            return keying == null ? stage : new HeldInput(host, stage, stage::endPartition).before(stage, keying);
        };
    }

    private interface StageFactory<I, O> extends Serializable {
        PartitionStage<I, O> create(Host host, Output<O> out);
    }

    /** An operator that sorts its own input in every mode. */
    interface SelfSorting<I, O> extends OperatorFactory<I, O> {
        @Override
        default boolean delaysSignals() {
            return true;
        }
    }
}
