package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.KeySelector;
import io.millrace.functions.MapPartitionFunction;
import io.millrace.functions.ReduceFunction;
import io.millrace.internal.batch.FieldSelector;
import io.millrace.internal.batch.PartitionOperators;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.Work;
import io.millrace.internal.keys.Keying;
import org.jspecify.annotations.Nullable;

/**
 * A bounded stream in which each key, or else each subtask, is one window that fires at the end of the input. What does
 * not fit the memory budget waits on disk.
 *
 * <p>A key's records are in the order of their timestamps, and its results have the timestamp {@code Long.MAX_VALUE}.
 * A subtask's records are in the order they came, and its results have no timestamp.
 *
 * @param <T> the type of the records
 */
public final class PartitionWindowedStream<T> {
    private final DataStream<T> input;
    private final @Nullable Keying<T> keying;

    PartitionWindowedStream(DataStream<T> input) {
        this.input = input;
        this.keying = input instanceof KeyedStream<T, ?> keyed ? keyed.keying : null;
    }

    /** Calls the function once for each partition, with all its records. A subtask's partition may be empty. */
    public <R> SingleOutputStreamOperator<R> mapPartition(MapPartitionFunction<T, R> function) {
        return add(
                "MapPartition",
                new Work.Operate(PartitionOperators.map(keying, function), false),
                StreamType.ofResult(function, MapPartitionFunction.class, 1));
    }

    /** Combines each partition's records two at a time, and emits the one that is left. */
    public SingleOutputStreamOperator<T> reduce(ReduceFunction<T> function) {
        return add(
                "PartitionReduce",
                new Work.Operate(PartitionOperators.reduce(keying, function), keying == null),
                input.type.derived());
    }

    /** Adds each partition's records to an accumulator, and emits its result. */
    public <A, R> SingleOutputStreamOperator<R> aggregate(AggregateFunction<T, A, R> function) {
        return add(
                "PartitionAggregate",
                new Work.Operate(PartitionOperators.aggregate(keying, function), keying == null),
                StreamType.ofResult(function, AggregateFunction.class, 2));
    }

    /** Sorts each partition by a field of a tuple or record, counted from 0. A plain value is its own field 0. */
    public SingleOutputStreamOperator<T> sortPartition(int position, Order order) {
        if (position < 0) {
            throw new IllegalArgumentException("A field's position counts from 0, but is " + position + ".");
        }
        return sortPartition(Integer.toString(position), order);
    }

    /** Sorts each partition by a field with a name, such as {@code price} or {@code order.price}. */
    public SingleOutputStreamOperator<T> sortPartition(String field, Order order) {
        return sortPartition(new FieldSelector<>(requireNonNull(field, "field"), input.type.typeClass()), order);
    }

    /**
     * Sorts each partition by what the selector returns: a {@link Comparable}, or a tuple of them. Null is the
     * smallest. Records with equal keys stay in the order they came, and all lose their timestamps.
     */
    public <K> SingleOutputStreamOperator<T> sortPartition(KeySelector<T, K> selector, Order order) {
        boolean ascending = requireNonNull(order, "order") == Order.ASCENDING;
        return add(
                "SortPartition",
                new Work.Operate(PartitionOperators.sort(keying, selector, ascending), false),
                input.type.derived());
    }

    private <R> SingleOutputStreamOperator<R> add(String name, Work work, StreamType<R> result) {
        Draft draft = input.add(name, work);
        if (keying == null) {
            // The partitions are those of the input, and not a new division of it.
            draft.setParallelism(input.taps.get(0).producer().parallelism());
        }
        return new SingleOutputStreamOperator<>(input.environment, draft, result);
    }
}
