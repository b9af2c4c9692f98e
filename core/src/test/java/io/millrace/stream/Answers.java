package io.millrace.stream;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.millrace.functions.AsyncFunction;
import io.millrace.functions.ResultFuture;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;

/** Async functions for tests. */
final class Answers {
    private Answers() {}

    static void later(long millis, Runnable action) {
        CompletableFuture.delayedExecutor(millis, MILLISECONDS, Runnable::run).execute(action);
    }

    /** Answers each record with itself, from another thread, after up to 2 ms. */
    static <T> AsyncFunction<T, T> echo() {
        return (value, future) -> later(Math.floorMod(value.hashCode(), 3), () -> future.complete(List.of(value)));
    }

    static List<Long> numbers(long from, long to) {
        return LongStream.rangeClosed(from, to).boxed().toList();
    }

    /** Answers only by timing out. */
    static final class Fallback<T> implements AsyncFunction<T, T> {
        @Override
        public void asyncInvoke(T input, ResultFuture<T> future) {}

        @Override
        public void timeout(T input, ResultFuture<T> future) {
            future.complete(List.of(input));
        }
    }
}
