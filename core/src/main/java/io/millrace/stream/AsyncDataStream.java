package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.AsyncFunction;
import io.millrace.functions.AsyncRetryStrategies;
import io.millrace.functions.AsyncRetryStrategy;
import io.millrace.internal.async.AsyncSpec;
import io.millrace.internal.graph.Work;
import java.util.concurrent.TimeUnit;

/**
 * Applies an {@link AsyncFunction} to a stream, with many requests in flight at once.
 *
 * <p>Results have the timestamp of their record, and never cross a watermark. The capacity, 100 unless it is given, is
 * the most records that one subtask holds, answered or not; while it is reached, the input waits. The timeout spans all
 * attempts at a record, and 0 or less means none. The end of the input waits for all requests and their retries.
 */
public final class AsyncDataStream {
    private static final int DEFAULT_CAPACITY = 100;

    private AsyncDataStream() {}

    /** Emits results in the order of their records. */
    public static <IN, OUT> SingleOutputStreamOperator<OUT> orderedWait(
            DataStream<IN> in, AsyncFunction<IN, OUT> function, long timeout, TimeUnit unit) {
        return orderedWait(in, function, timeout, unit, DEFAULT_CAPACITY);
    }

    /** The same, with a capacity. */
    public static <IN, OUT> SingleOutputStreamOperator<OUT> orderedWait(
            DataStream<IN> in, AsyncFunction<IN, OUT> function, long timeout, TimeUnit unit, int capacity) {
        return orderedWaitWithRetry(in, function, timeout, unit, capacity, AsyncRetryStrategies.NO_RETRY_STRATEGY);
    }

    /** Emits results in the order of their records, and retries requests. It needs a timeout. */
    public static <IN, OUT> SingleOutputStreamOperator<OUT> orderedWaitWithRetry(
            DataStream<IN> in,
            AsyncFunction<IN, OUT> function,
            long timeout,
            TimeUnit unit,
            AsyncRetryStrategy<? super OUT> retries) {
        return orderedWaitWithRetry(in, function, timeout, unit, DEFAULT_CAPACITY, retries);
    }

    /** The same, with a capacity. */
    public static <IN, OUT> SingleOutputStreamOperator<OUT> orderedWaitWithRetry(
            DataStream<IN> in,
            AsyncFunction<IN, OUT> function,
            long timeout,
            TimeUnit unit,
            int capacity,
            AsyncRetryStrategy<? super OUT> retries) {
        return add(in, new AsyncSpec<>(function, true, millis(timeout, unit), capacity, retries));
    }

    /** Emits results as they are answered, between one watermark and the next. */
    public static <IN, OUT> SingleOutputStreamOperator<OUT> unorderedWait(
            DataStream<IN> in, AsyncFunction<IN, OUT> function, long timeout, TimeUnit unit) {
        return unorderedWait(in, function, timeout, unit, DEFAULT_CAPACITY);
    }

    /** The same, with a capacity. */
    public static <IN, OUT> SingleOutputStreamOperator<OUT> unorderedWait(
            DataStream<IN> in, AsyncFunction<IN, OUT> function, long timeout, TimeUnit unit, int capacity) {
        return unorderedWaitWithRetry(in, function, timeout, unit, capacity, AsyncRetryStrategies.NO_RETRY_STRATEGY);
    }

    /** Emits results as they are answered, between one watermark and the next, and retries. It needs a timeout. */
    public static <IN, OUT> SingleOutputStreamOperator<OUT> unorderedWaitWithRetry(
            DataStream<IN> in,
            AsyncFunction<IN, OUT> function,
            long timeout,
            TimeUnit unit,
            AsyncRetryStrategy<? super OUT> retries) {
        return unorderedWaitWithRetry(in, function, timeout, unit, DEFAULT_CAPACITY, retries);
    }

    /** The same, with a capacity. */
    public static <IN, OUT> SingleOutputStreamOperator<OUT> unorderedWaitWithRetry(
            DataStream<IN> in,
            AsyncFunction<IN, OUT> function,
            long timeout,
            TimeUnit unit,
            int capacity,
            AsyncRetryStrategy<? super OUT> retries) {
        return add(in, new AsyncSpec<>(function, false, millis(timeout, unit), capacity, retries));
    }

    private static <IN, OUT> SingleOutputStreamOperator<OUT> add(DataStream<IN> in, AsyncSpec<IN, OUT> spec) {
        StreamType<OUT> type = StreamType.ofResult(spec.function(), AsyncFunction.class, 1);
        if (spec.capacity() < 1) {
            throw new IllegalArgumentException(
                    "The capacity of an async operator must be at least 1, but is " + spec.capacity() + ".");
        }
        boolean retries = !requireNonNull(spec.retries(), "retries").equals(AsyncRetryStrategies.NO_RETRY_STRATEGY);
        if (retries && spec.timeoutMillis() == 0) {
            throw new IllegalArgumentException(
                    "Retries need a timeout above 0, which limits the time for all attempts at a record.");
        }
        return new SingleOutputStreamOperator<>(
                in.environment, in.add("Async Wait", new Work.Operate(spec, true)), type);
    }

    private static long millis(long timeout, TimeUnit unit) {
        return timeout <= 0 ? 0 : Math.max(1, unit.toMillis(timeout));
    }
}
