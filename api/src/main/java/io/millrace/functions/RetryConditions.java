package io.millrace.functions;

import java.io.Serializable;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The tests that a built-in retry strategy was given.
 *
 * @param <T> the type of the results
 */
record RetryConditions<T>(
        @Nullable Predicate<? super Collection<T>> onResult,
        @Nullable Predicate<Throwable> onException) implements AsyncRetryPredicate<T>, Serializable {

    @Override
    public Optional<Predicate<Collection<T>>> resultPredicate() {
        return onResult == null ? Optional.empty() : Optional.of(onResult::test);
    }

    @Override
    public Optional<Predicate<Throwable>> exceptionPredicate() {
        return Optional.ofNullable(onException);
    }
}
