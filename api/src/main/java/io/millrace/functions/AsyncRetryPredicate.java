package io.millrace.functions;

import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Picks the answers to async requests that call for another attempt.
 *
 * @param <OUT> the type of the results
 */
public interface AsyncRetryPredicate<OUT> {
    /** Returns the test of results. Without one, results are always accepted. */
    Optional<Predicate<Collection<OUT>>> resultPredicate();

    /** Returns the test of failures. Without one, a failure always fails the job. */
    Optional<Predicate<Throwable>> exceptionPredicate();
}
