package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.FilterFunction;
import io.millrace.functions.FlatMapFunction;
import io.millrace.functions.KeySelector;
import io.millrace.functions.LongKeySelector;
import io.millrace.functions.MapFunction;
import io.millrace.functions.Partitioner;
import io.millrace.functions.ProcessFunction;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.graph.Routing;
import io.millrace.internal.graph.Tap;
import io.millrace.internal.graph.Work;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.operators.ForEachSink;
import io.millrace.internal.operators.Operators;
import io.millrace.internal.operators.PrintSink;
import io.millrace.internal.process.ProcessOperators;
import io.millrace.internal.push.ResultPublisher;
import io.millrace.internal.reflect.FunctionTypes;
import io.millrace.internal.runner.CollectedResults;
import io.millrace.internal.sinks.SinkNode;
import io.millrace.internal.sinks.Sinks;
import io.millrace.internal.sockets.Endpoint;
import io.millrace.internal.sockets.SocketSink;
import io.millrace.internal.sources.EventTime;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.io.SerializationSchema;
import io.millrace.io.SinkFunction;
import io.millrace.job.CloseableIterator;
import io.millrace.sinks.GenericWriteAheadSink;
import io.millrace.state.MapStateDescriptor;
import io.millrace.time.WatermarkStrategy;
import io.millrace.types.TypeInformation;
import io.millrace.windows.CountEvictor;
import io.millrace.windows.CountTrigger;
import io.millrace.windows.GlobalWindow;
import io.millrace.windows.GlobalWindows;
import io.millrace.windows.PurgingTrigger;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A stream of records. Its methods describe a job, which runs when the environment executes it. A stream can feed any
 * number of operators.
 *
 * <p>Methods that take a {@link TypeInformation} are there for programs written for Flink: the hint is never needed.
 *
 * @param <T> the type of the records
 */
public class DataStream<T> {
    final StreamExecutionEnvironment environment;
    final List<Tap> taps;
    final StreamType<T> type;

    DataStream(StreamExecutionEnvironment environment, List<Tap> taps, StreamType<T> type) {
        this.environment = environment;
        this.taps = taps;
        this.type = type;
    }

    /** The environment that this stream belongs to. */
    public StreamExecutionEnvironment getExecutionEnvironment() {
        return environment;
    }

    /** The job's settings. */
    public ExecutionConfig getExecutionConfig() {
        return environment.getConfig();
    }

    /** What is known of the records' type: {@code Object} if nothing is. */
    public TypeInformation<T> getType() {
        return type.get();
    }

    /** The number of subtasks that produce this stream. */
    public int getParallelism() {
        int parallelism = taps.get(0).producer().parallelism();
        return parallelism == Draft.JOB_PARALLELISM ? environment.getParallelism() : parallelism;
    }

    /** Turns each record into one other. */
    public <R> SingleOutputStreamOperator<R> map(MapFunction<T, R> mapper) {
        return operator("Map", Operators.map(mapper), StreamType.ofResult(mapper, MapFunction.class, 1));
    }

    /** The same, with a hint of the result's type. */
    public <R> SingleOutputStreamOperator<R> map(MapFunction<T, R> mapper, TypeInformation<R> resultType) {
        return map(mapper).returns(resultType);
    }

    /** Turns each record into any number of others. */
    public <R> SingleOutputStreamOperator<R> flatMap(FlatMapFunction<T, R> mapper) {
        return operator("Flat Map", Operators.flatMap(mapper), StreamType.ofResult(mapper, FlatMapFunction.class, 1));
    }

    /** The same, with a hint of the results' type. */
    public <R> SingleOutputStreamOperator<R> flatMap(FlatMapFunction<T, R> mapper, TypeInformation<R> resultType) {
        return flatMap(mapper).returns(resultType);
    }

    /** Keeps the records that pass a test. */
    public SingleOutputStreamOperator<T> filter(FilterFunction<T> filter) {
        return operator("Filter", Operators.filter(filter), type.derived());
    }

    /** Processes each record with access to its timestamp, the watermark and side outputs. */
    public <R> SingleOutputStreamOperator<R> process(ProcessFunction<T, R> function) {
        return operator(
                "Process", ProcessOperators.of(function), StreamType.ofResult(function, ProcessFunction.class, 1));
    }

    /** The same, with a hint of the results' type. */
    public <R> SingleOutputStreamOperator<R> process(ProcessFunction<T, R> function, TypeInformation<R> resultType) {
        return process(function).returns(resultType);
    }

    /** Gives records their timestamps, and replaces the stream's watermarks with the strategy's. */
    public SingleOutputStreamOperator<T> assignTimestampsAndWatermarks(WatermarkStrategy<T> strategy) {
        Draft draft = add("Timestamps/Watermarks", new Work.Operate(EventTime.operator(strategy), false));
        draft.setParallelism(taps.get(0).producer().parallelism());
        return new SingleOutputStreamOperator<>(environment, draft, type.derived());
    }

    /**
     * Divides the stream by key, for keyed state, timers and windows. Keys are compared by their encoded form. They
     * cannot be null, arrays, or classes that do not override {@code hashCode}.
     */
    public <K> KeyedStream<T, K> keyBy(KeySelector<T, K> selector) {
        return KeyedStream.of(
                this,
                selector,
                TypeInformation.of(FunctionTypes.result(requireNonNull(selector, "selector"), KeySelector.class, 1)));
    }

    /** The same, with a hint of the key's type. */
    public <K> KeyedStream<T, K> keyBy(KeySelector<T, K> selector, TypeInformation<K> keyType) {
        return KeyedStream.of(this, requireNonNull(selector, "selector"), keyType);
    }

    /** Divides the stream by a key that is never boxed. The result is that of {@code keyBy} with a {@code Long}. */
    public KeyedStream<T, Long> keyByLong(LongKeySelector<T> selector) {
        return new KeyedStream<>(this, new Keying.ByLong<>(requireNonNull(selector, "selector")), Long.class);
    }

    /** Windows over the whole stream, on one subtask. */
    public <W extends Window> AllWindowedStream<T, W> windowAll(WindowAssigner<? super T, W> assigner) {
        return new AllWindowedStream<>(new WindowBuilder<>(keyByLong(record -> 0), assigner, true));
    }

    /** Windows of {@code size} records, on one subtask. Those left over at the end of the input do not fire. */
    public AllWindowedStream<T, GlobalWindow> countWindowAll(long size) {
        return windowAll(GlobalWindows.create()).trigger(PurgingTrigger.of(CountTrigger.of(size)));
    }

    /** After every {@code slide} records, a window of the last {@code size}, or fewer at first, on one subtask. */
    public AllWindowedStream<T, GlobalWindow> countWindowAll(long size, long slide) {
        return windowAll(GlobalWindows.create()).evictor(CountEvictor.of(size)).trigger(CountTrigger.of(slide));
    }

    /** Begins a join with the records of {@code other} that have the same key and window. */
    public <R> JoinedStreams<T, R> join(DataStream<R> other) {
        return new JoinedStreams<>(this, other);
    }

    /** Begins to group this stream's records with those of {@code other} that have the same key and window. */
    public <R> CoGroupedStreams<T, R> coGroup(DataStream<R> other) {
        return new CoGroupedStreams<>(this, other);
    }

    /** The records of this stream and the others. Its watermark is the minimum of theirs. */
    @SafeVarargs
    public final DataStream<T> union(DataStream<T>... others) {
        List<Tap> all = new ArrayList<>(taps);
        for (DataStream<T> other : others) {
            environment.requireOwn(other);
            all.addAll(other.taps);
        }
        return new DataStream<>(environment, all, type.derived());
    }

    /** Pairs this stream with one of another type, for an operator with two inputs. */
    public <R> ConnectedStreams<T, R> connect(DataStream<R> other) {
        environment.requireOwn(other);
        return new ConnectedStreams<>(this, other);
    }

    /** Pairs this stream with a broadcast one, for an operator that reads the broadcast state. */
    public <R> BroadcastConnectedStream<T, R> connect(BroadcastStream<R> other) {
        environment.requireOwn(other.stream);
        return new BroadcastConnectedStream<>(this, other);
    }

    /** Makes one window of each key's records, or else of each subtask's, which fires at the end of the input. */
    public PartitionWindowedStream<T> fullWindowPartition() {
        return new PartitionWindowedStream<>(this);
    }

    /** Sends each record to the subtask that {@code partitioner} picks for it. */
    public <K> DataStream<T> partitionCustom(Partitioner<K> partitioner, KeySelector<T, K> selector) {
        return routed(
                new Routing.Custom<>(requireNonNull(partitioner, "partitioner"), requireNonNull(selector, "selector")));
    }

    /** Sends each record to a subtask of the next operator at random. */
    public DataStream<T> shuffle() {
        return routed(Routing.Fixed.SHUFFLE);
    }

    /** Sends records to all subtasks of the next operator in turn. */
    public DataStream<T> rebalance() {
        return routed(Routing.Fixed.REBALANCE);
    }

    /** Has each subtask send its records in turn to its own share of the next operator's subtasks. */
    public DataStream<T> rescale() {
        return routed(Routing.Fixed.RESCALE);
    }

    /** Sends each record to every subtask of the next operator. */
    public DataStream<T> broadcast() {
        return routed(Routing.Fixed.BROADCAST);
    }

    /** Sends each record to every subtask of the operator it is connected to, which may keep it in these states. */
    public BroadcastStream<T> broadcast(MapStateDescriptor<?, ?>... descriptors) {
        return new BroadcastStream<>(broadcast(), List.of(descriptors));
    }

    /** Keeps each record in its subtask. The next operator must have the same parallelism. */
    public DataStream<T> forward() {
        return routed(Routing.Fixed.FORWARD);
    }

    /** Sends all records to the first subtask of the next operator. */
    public DataStream<T> global() {
        return routed(Routing.Fixed.GLOBAL);
    }

    /** Ends the stream in a sink. */
    public DataStreamSink<T> addSink(SinkFunction<T> sink) {
        SinkNode<T> node = Sinks.node(sink, withState(Sinks.operator(sink)));
        return new DataStreamSink<>(add("Sink", new Work.Operate(node, false)));
    }

    /** Ends the stream in a connector's sink. It is the same as {@link #addSink}. */
    public DataStreamSink<T> sinkTo(SinkFunction<T> sink) {
        return addSink(sink);
    }

    /** Ends the stream in a write-ahead sink. */
    public DataStreamSink<T> transform(String name, GenericWriteAheadSink<T> sink) {
        return addSink(sink.asSinkFunction()).name(name);
    }

    /** The same, in Flink's form. The type has no effect, since the sink emits nothing. */
    public DataStreamSink<T> transform(
            String name, @Nullable TypeInformation<?> outputType, GenericWriteAheadSink<T> sink) {
        return transform(name, sink);
    }

    /** Sends each record's bytes over one TCP connection, with nothing between them. */
    public DataStreamSink<T> writeToSocket(String hostName, int port, SerializationSchema<T> schema) {
        SocketSink<T> sink = new SocketSink<>(new Endpoint(hostName, port), schema);
        return addSink(sink).name("Socket Sink").setParallelism(1);
    }

    /** Prints each record on standard output. In parallel, each line begins with its subtask's number. */
    public DataStreamSink<T> print() {
        return print("");
    }

    /** Prints each record on standard output, after a label. */
    public DataStreamSink<T> print(String label) {
        return addSink(new PrintSink<>(label, false)).name("Print");
    }

    /** Prints each record on standard error. */
    public DataStreamSink<T> printToErr() {
        return printToErr("");
    }

    /** Prints each record on standard error, after a label. */
    public DataStreamSink<T> printToErr(String label) {
        return addSink(new PrintSink<>(label, true)).name("Print to standard error");
    }

    /**
     * Gives each record to a live object of the application. The consumer is never copied, need not be serializable,
     * and is called by one of the job's threads at a time. A restart may give it records again.
     */
    public DataStreamSink<T> forEach(Consumer<? super T> consumer) {
        SinkFunction<T> sink = new ForEachSink<>(requireNonNull(consumer, "consumer"));
        return liveSink("For Each", false, new SinkNode<>(DeliveryGuarantee.AT_LEAST_ONCE, Operators.liveSink(sink)));
    }

    /**
     * Ends the stream in a publisher for one subscriber, which may subscribe before or after the job starts. The job
     * waits while there is no demand, and is cancelled if the subscription is. The subscriber gets {@code onComplete}
     * when the job has finished, or {@code onError} with its exception. A restart may give it records again.
     */
    public Flow.Publisher<T> toPublisher() {
        ResultPublisher<T> publisher = new ResultPublisher<>();
        liveSink("Publisher", true, publisher.sink());
        return publisher;
    }

    /**
     * Starts the job, and returns this stream's records as they come. Close the iterator to stop it early. With
     * checkpoints, records wait on the heap until one is complete, so that a restart repeats none.
     */
    public CloseableIterator<T> executeAndCollect() throws Exception {
        return executeAndCollect(environment.defaultJobName());
    }

    /** The same, with a name for the job. If it fails, the iterator throws with the failure as the cause. */
    public CloseableIterator<T> executeAndCollect(String jobName) throws Exception {
        CollectedResults<T> results = new CollectedResults<>();
        liveSink("Collect", true, results.sink());
        results.follow(environment.executeAsync(jobName));
        environment.closeWithEnvironment(results);
        return results;
    }

    /** Runs the job until this stream has given {@code limit} records or has ended, and returns them. */
    public List<T> executeAndCollect(int limit) throws Exception {
        return executeAndCollect(environment.defaultJobName(), limit);
    }

    /** The same, with a name for the job. */
    public List<T> executeAndCollect(String jobName, int limit) throws Exception {
        if (limit < 1) {
            throw new IllegalArgumentException("The limit must be at least 1, but is " + limit + ".");
        }
        List<T> records = new ArrayList<>();
        try (CloseableIterator<T> results = executeAndCollect(jobName)) {
            while (records.size() < limit && results.hasNext()) {
                records.add(results.next());
            }
        }
        return records;
    }

    /** Gives an operator on this stream whatever state the stream allows it. */
    <R> OperatorFactory<T, R> withState(OperatorFactory<T, R> operator) {
        return operator;
    }

    DataStream<T> routed(Routing routing) {
        return new DataStream<>(environment, Tap.routed(taps, routing), type.derived());
    }

    final <R> SingleOutputStreamOperator<R> operator(String name, OperatorFactory<T, R> factory, StreamType<R> result) {
        return new SingleOutputStreamOperator<>(
                environment, add(name, new Work.Operate(withState(factory), false)), result);
    }

    final Draft add(String name, Work work) {
        return environment.addOperator(name, work, taps, List.of());
    }

    private DataStreamSink<T> liveSink(String name, boolean keepsRecords, OperatorFactory<T, Void> sink) {
        return new DataStreamSink<>(
                add(name, new Work.Operate(sink, keepsRecords)).serial());
    }
}
