package io.millrace.functions;

import java.io.Serializable;

/**
 * Says which async requests are made again, and when. {@link AsyncRetryStrategies} has the usual ones.
 *
 * @param <OUT> the type of the results
 */
public interface AsyncRetryStrategy<OUT> extends Serializable {
    /** Returns whether another attempt may follow, after this many. The first call for an element has 1. */
    boolean canRetry(int currentAttempts);

    /** Returns how long to wait before the next attempt, after this many. */
    long getBackoffTimeMillis(int currentAttempts);

    /** Returns the tests for an answer that calls for another attempt. */
    AsyncRetryPredicate<OUT> getRetryPredicate();
}
