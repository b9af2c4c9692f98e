package io.millrace.functions;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Common tests for the builders of {@link AsyncRetryStrategies}. All are serializable. */
public final class RetryPredicates {
    /** Holds for an answer without results. */
    public static final Predicate<Collection<?>> EMPTY_RESULT_PREDICATE = new IsEmpty();

    /** Holds for every failure. */
    public static final Predicate<Throwable> HAS_EXCEPTION_PREDICATE = new IsInstance(Throwable.class);

    private RetryPredicates() {}

    /** Returns a test for failures of this class or a subclass. It does not look at their causes. */
    public static Predicate<Throwable> createExceptionTypePredicate(Class<? extends Throwable> exceptionClass) {
        return new IsInstance(requireNonNull(exceptionClass, "exceptionClass"));
    }

    private record IsEmpty() implements Predicate<Collection<?>>, Serializable {
        @Override
        public boolean test(@Nullable Collection<?> results) {
            return results == null || results.isEmpty();
        }
    }

    private record IsInstance(Class<? extends Throwable> type) implements Predicate<Throwable>, Serializable {
        @Override
        public boolean test(@Nullable Throwable failure) {
            return type.isInstance(failure);
        }
    }
}
