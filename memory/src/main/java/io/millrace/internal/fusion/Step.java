package io.millrace.internal.fusion;

import io.millrace.functions.FilterFunction;
import io.millrace.functions.MapFunction;
import io.millrace.time.TimestampAssigner;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * One call in a fused method. The object that is called is a constant there, so the JIT folds its final fields if it is
 * a lambda, a record or a {@linkplain Fusion copy}, and needs no type profile.
 *
 * <p>A record is allocated if any call that takes it is not inlined, and the JIT does not inline what it has already
 * compiled to much code. So a step that takes the record should be small, and leave the rest to a {@link Tick}.
 */
public sealed interface Step {
    /** Replaces the record. */
    record Map(MapFunction<?, ?> function) implements Step {}

    /** Ends the passage early for the records that fail the test. */
    record Filter(FilterFunction<?> function) implements Step {}

    /** Replaces the timestamp. */
    record Stamp(TimestampAssigner<?> assigner) implements Step {}

    /**
     * Looks at the record.
     *
     * @param <T> the type of the records
     */
    @FunctionalInterface
    non-sealed interface Visit<T> extends Step {
        void visit(T record, long timestamp) throws Exception;
    }

    /**
     * Ends the passage early for the records that it takes over.
     *
     * @param <T> the type of the records
     */
    non-sealed interface Divert<T> extends Step {
        boolean takes(T record, long timestamp) throws Exception;
    }

    /** Does something that needs no record. */
    @FunctionalInterface
    non-sealed interface Tick extends Step {
        void tick(long timestamp) throws Exception;
    }

    /**
     * Takes steps seldom. The test stays inline, however large they are, and is profiled for this job alone. A branch
     * inside a lambda is profiled for all, so a record would be allocated for the rare case of any other job.
     */
    record When(Condition condition, List<Step> steps) implements Step {
        public When(Condition condition, Step step) {
            this(condition, List.of(step));
        }

        public When(Condition condition, Tick tick) {
            this(condition, (Step) tick);
        }
    }

    /** A step that is taken so seldom that its work is best kept out of the fused method. */
    static Step seldom(Condition condition, LongConsumer work) {
        return new When(condition, new Aside(new Detour(work)));
    }

    /** Takes a detour with the timestamp. */
    record Aside(Detour detour) implements Tick {
        @Override
        public void tick(long timestamp) {
            detour.take(timestamp);
        }
    }

    /** Tests a timestamp. */
    @FunctionalInterface
    interface Condition {
        boolean holds(long timestamp);
    }
}
