package io.millrace.examples;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.millrace.functions.AsyncFunction;
import io.millrace.functions.AsyncRetryStrategies;
import io.millrace.functions.AsyncRetryStrategy;
import io.millrace.functions.ResultFuture;
import io.millrace.functions.RetryPredicates;
import io.millrace.stream.AsyncDataStream;
import io.millrace.stream.StreamExecutionEnvironment;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Looks up the customer of each order in a slow service that sometimes fails, many orders at a time. */
public final class AsyncLookup {
    private static final List<String> CUSTOMERS = List.of("north", "east", "south", "west");

    private AsyncLookup() {}

    /** Prints the orders in their order, although the later ones are answered first. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        AsyncRetryStrategy<String> retries = new AsyncRetryStrategies.FixedDelayRetryStrategyBuilder<String>(3, 10)
                .ifException(RetryPredicates.HAS_EXCEPTION_PREDICATE)
                .build();

        AsyncDataStream.orderedWaitWithRetry(env.fromSequence(1, 5), new FindCustomer(), 30, SECONDS, 100, retries)
                .print();
        env.execute();
    }

    /** A timer stands in for the service's client. Every third call fails. */
    private static final class FindCustomer implements AsyncFunction<Long, String> {
        private static final long serialVersionUID = 1L;

        private int calls;

        @Override
        public void asyncInvoke(Long order, ResultFuture<String> result) {
            boolean busy = ++calls % 3 == 0;
            CompletableFuture.delayedExecutor(60 - 10 * order, MILLISECONDS).execute(() -> {
                if (busy) {
                    result.completeExceptionally(new IOException("The service is busy"));
                } else {
                    result.complete(List.of("order " + order + ": " + CUSTOMERS.get(order.intValue() % 4)));
                }
            });
        }
    }
}
