package io.millrace.state;

/**
 * Gives handles to keyed state. Within an operator a name stands for one state of one kind, however often it is asked
 * for. This interface is not for users to implement.
 */
public interface KeyedStateStore {
    /** Returns the handle to a value for each key. */
    <T> ValueState<T> getState(ValueStateDescriptor<T> descriptor);

    /** Returns the handle to a list for each key. */
    <T> ListState<T> getListState(ListStateDescriptor<T> descriptor);

    /** Returns the handle to a reduced value for each key. */
    <T> ReducingState<T> getReducingState(ReducingStateDescriptor<T> descriptor);

    /** Returns the handle to an accumulator for each key. */
    <IN, ACC, OUT> AggregatingState<IN, OUT> getAggregatingState(AggregatingStateDescriptor<IN, ACC, OUT> descriptor);

    /** Returns the handle to a map for each key. */
    <UK, UV> MapState<UK, UV> getMapState(MapStateDescriptor<UK, UV> descriptor);

    /** Returns the handle to a {@code long} for each key. */
    LongState getLongState(String name);

    /** Returns the handle to a {@code double} for each key. */
    DoubleState getDoubleState(String name);
}
