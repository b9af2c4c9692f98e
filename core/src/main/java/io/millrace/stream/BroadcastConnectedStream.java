package io.millrace.stream;

import io.millrace.functions.BroadcastProcessFunction;
import io.millrace.functions.KeyedBroadcastProcessFunction;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.graph.Work;
import io.millrace.internal.process.ProcessOperators;
import io.millrace.types.TypeInformation;

/**
 * A stream, keyed or not, paired with a broadcast one. The operator's watermark is the minimum of theirs.
 *
 * @param <A> the type of the first stream
 * @param <B> the type of the broadcast stream
 */
public final class BroadcastConnectedStream<A, B> {
    private final DataStream<A> first;
    private final BroadcastStream<B> second;

    BroadcastConnectedStream(DataStream<A> first, BroadcastStream<B> second) {
        this.first = first;
        this.second = second;
    }

    /** The environment that the streams belong to. */
    public StreamExecutionEnvironment getExecutionEnvironment() {
        return first.environment;
    }

    /** The stream that is not broadcast. */
    public DataStream<A> getFirstInput() {
        return first;
    }

    /** The broadcast stream. */
    public BroadcastStream<B> getSecondInput() {
        return second;
    }

    /** What is known of the first stream's type. */
    public TypeInformation<A> getType1() {
        return first.getType();
    }

    /** What is known of the broadcast stream's type. */
    public TypeInformation<B> getType2() {
        return second.getType();
    }

    /** Processes both streams with access to the broadcast state. The first must not be keyed. */
    public <R> SingleOutputStreamOperator<R> process(BroadcastProcessFunction<A, B, R> function) {
        if (first instanceof KeyedStream) {
            throw new IllegalArgumentException("A BroadcastProcessFunction is for a stream without keys. Use a"
                    + " KeyedBroadcastProcessFunction, or leave out keyBy(...).");
        }
        return operator(
                "Co-Process-Broadcast",
                ProcessOperators.of(function, second.getBroadcastStateDescriptors()),
                StreamType.ofResult(function, BroadcastProcessFunction.class, 2));
    }

    /** The same, with a hint of the results' type. */
    public <R> SingleOutputStreamOperator<R> process(
            BroadcastProcessFunction<A, B, R> function, TypeInformation<R> resultType) {
        return process(function).returns(resultType);
    }

    /** Processes both streams with access to the broadcast state, keyed state and timers. The first must be keyed. */
    public <K, R> SingleOutputStreamOperator<R> process(KeyedBroadcastProcessFunction<K, A, B, R> function) {
        if (!(first instanceof KeyedStream)) {
            throw new IllegalArgumentException("A KeyedBroadcastProcessFunction needs a keyed stream. Call keyBy(...)"
                    + " before connect(...), or use a BroadcastProcessFunction.");
        }
        return operator(
                "Co-Process-Broadcast-Keyed",
                ProcessOperators.of(function, second.getBroadcastStateDescriptors()),
                StreamType.ofResult(function, KeyedBroadcastProcessFunction.class, 3));
    }

    /** The same, with a hint of the results' type. */
    public <K, R> SingleOutputStreamOperator<R> process(
            KeyedBroadcastProcessFunction<K, A, B, R> function, TypeInformation<R> resultType) {
        return process(function).returns(resultType);
    }

    private <R> SingleOutputStreamOperator<R> operator(
            String name, OperatorFactory<A, R> factory, StreamType<R> result) {
        Work work = new Work.Operate(first.withState(factory), false);
        Draft draft = first.environment.addOperator(name, work, first.taps, second.stream.taps);
        return new SingleOutputStreamOperator<>(first.environment, draft, result);
    }
}
