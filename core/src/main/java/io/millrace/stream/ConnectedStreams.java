package io.millrace.stream;

import io.millrace.functions.CoFlatMapFunction;
import io.millrace.functions.CoMapFunction;
import io.millrace.functions.CoProcessFunction;
import io.millrace.functions.KeySelector;
import io.millrace.functions.KeyedCoProcessFunction;
import io.millrace.functions.LongKeySelector;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.graph.Work;
import io.millrace.internal.operators.Operators;
import io.millrace.internal.process.ProcessOperators;
import io.millrace.types.TypeInformation;

/**
 * Two streams that feed one operator. Its watermark is the minimum of theirs. If both are keyed, the records of a key
 * from either side share that key's state.
 *
 * @param <A> the type of the first stream
 * @param <B> the type of the second stream
 */
public final class ConnectedStreams<A, B> {
    private final DataStream<A> first;
    private final DataStream<B> second;

    ConnectedStreams(DataStream<A> first, DataStream<B> second) {
        this.first = first;
        this.second = second;
    }

    /** The environment that the streams belong to. */
    public StreamExecutionEnvironment getExecutionEnvironment() {
        return first.environment;
    }

    /** The first stream. */
    public DataStream<A> getFirstInput() {
        return first;
    }

    /** The second stream. */
    public DataStream<B> getSecondInput() {
        return second;
    }

    /** Keys both streams. */
    public <K> ConnectedStreams<A, B> keyBy(KeySelector<A, K> firstKey, KeySelector<B, K> secondKey) {
        return new ConnectedStreams<>(first.keyBy(firstKey), second.keyBy(secondKey));
    }

    /** The same, with a hint of the key's type. */
    public <K> ConnectedStreams<A, B> keyBy(
            KeySelector<A, K> firstKey, KeySelector<B, K> secondKey, TypeInformation<K> keyType) {
        return new ConnectedStreams<>(first.keyBy(firstKey, keyType), second.keyBy(secondKey, keyType));
    }

    /** Keys both streams, by keys that are never boxed. */
    public ConnectedStreams<A, B> keyByLong(LongKeySelector<A> firstKey, LongKeySelector<B> secondKey) {
        return new ConnectedStreams<>(first.keyByLong(firstKey), second.keyByLong(secondKey));
    }

    /** Turns each record of either stream into one result. */
    public <R> SingleOutputStreamOperator<R> map(CoMapFunction<A, B, R> function) {
        return operator("Co-Map", Operators.coMap(function), StreamType.ofResult(function, CoMapFunction.class, 2));
    }

    /** The same, with a hint of the result's type. */
    public <R> SingleOutputStreamOperator<R> map(CoMapFunction<A, B, R> function, TypeInformation<R> resultType) {
        return map(function).returns(resultType);
    }

    /** Turns each record of either stream into any number of results. */
    public <R> SingleOutputStreamOperator<R> flatMap(CoFlatMapFunction<A, B, R> function) {
        return operator(
                "Co-Flat Map",
                Operators.coFlatMap(function),
                StreamType.ofResult(function, CoFlatMapFunction.class, 2));
    }

    /** The same, with a hint of the results' type. */
    public <R> SingleOutputStreamOperator<R> flatMap(
            CoFlatMapFunction<A, B, R> function, TypeInformation<R> resultType) {
        return flatMap(function).returns(resultType);
    }

    /** Processes each record with access to time and side outputs, and to timers if both streams are keyed. */
    public <R> SingleOutputStreamOperator<R> process(CoProcessFunction<A, B, R> function) {
        return operator(
                "Co-Process", ProcessOperators.of(function), StreamType.ofResult(function, CoProcessFunction.class, 2));
    }

    /** The same, with a hint of the results' type. */
    public <R> SingleOutputStreamOperator<R> process(
            CoProcessFunction<A, B, R> function, TypeInformation<R> resultType) {
        return process(function).returns(resultType);
    }

    /** Processes each record with access to its key, and the key's state and timers. Both streams must be keyed. */
    public <K, R> SingleOutputStreamOperator<R> process(KeyedCoProcessFunction<K, A, B, R> function) {
        if (!(first instanceof KeyedStream && second instanceof KeyedStream)) {
            throw new UnsupportedOperationException(
                    "A KeyedCoProcessFunction needs both streams to be keyed. Call keyBy(firstKey, secondKey) first.");
        }
        return operator(
                "Co-Keyed-Process",
                ProcessOperators.of(function),
                StreamType.ofResult(function, KeyedCoProcessFunction.class, 3));
    }

    /** The same, with a hint of the results' type. */
    public <K, R> SingleOutputStreamOperator<R> process(
            KeyedCoProcessFunction<K, A, B, R> function, TypeInformation<R> resultType) {
        return process(function).returns(resultType);
    }

    private <R> SingleOutputStreamOperator<R> operator(
            String name, OperatorFactory<A, R> factory, StreamType<R> result) {
        OperatorFactory<A, R> operator =
                first instanceof KeyedStream<A, ?> left && second instanceof KeyedStream<B, ?> right
                        ? Operators.keyed(left.keyingBeside(right), right.keyingBeside(left), factory)
                        : first.withState(factory);
        Draft draft = first.environment.addOperator(name, new Work.Operate(operator, false), first.taps, second.taps);
        return new SingleOutputStreamOperator<>(first.environment, draft, result);
    }
}
