package io.millrace.functions;

import java.util.concurrent.TimeoutException;

/**
 * Asks an outside system about each element, without waiting for the answer. Apply it with {@code AsyncDataStream}.
 *
 * <p>Both methods are called by the task, never at the same time, and must not block.
 *
 * @param <IN> the type of the input
 * @param <OUT> the type of the results
 */
@FunctionalInterface
public interface AsyncFunction<IN, OUT> extends Function {
    /** Starts a request, whose answer is to complete {@code resultFuture}. What this throws fails the job. */
    void asyncInvoke(IN input, ResultFuture<OUT> resultFuture) throws Exception;

    /**
     * Is called once for an element that has no final answer in time. By default it fails the job. What an override
     * completes the future with is never retried, and if it does not complete it, the element goes on waiting.
     */
    default void timeout(IN input, ResultFuture<OUT> resultFuture) throws Exception {
        resultFuture.completeExceptionally(new TimeoutException("An async request was not answered in time. Allow a"
                + " longer timeout, or override AsyncFunction.timeout to give a result in its place."));
    }
}
