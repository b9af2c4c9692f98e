package io.millrace.internal.contents;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.OrderIndependent;
import io.millrace.functions.ReduceFunction;
import io.millrace.internal.aggregates.WordAggregate;
import io.millrace.internal.codec.Copier;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.state.ListLayout;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.state.ValueLayout;

/**
 * What a window does with its records, as the job graph states it.
 *
 * @param <I> the type of the records
 * @param <R> what a window gives when it fires
 */
public sealed interface ContentsSpec<I, R> {
    /** Whether partial results may be combined in any order, which lets sliding windows share them. */
    boolean isOrderIndependent();

    /** {@code overlapping} says that one record may be added to several windows. */
    Contents<I, R> create(StateResources resources, MemoryAccount account, boolean overlapping);

    /**
     * Keeps one reduced value.
     *
     * @param <T> the type of the records and of the result
     */
    record Reduce<T>(ReduceFunction<T> function) implements ContentsSpec<T, T> {
        @Override
        public boolean isOrderIndependent() {
            return function instanceof OrderIndependent;
        }

        @Override
        public Contents<T, T> create(StateResources resources, MemoryAccount account, boolean overlapping) {
            return ReducedContents.create(
                    resources.operator().adopt(function),
                    ValueLayout.create(resources.codecs(), account),
                    overlapping ? new Copier(resources.codecs()) : null);
        }
    }

    /**
     * Keeps an accumulator.
     *
     * @param <I> the type of the records
     * @param <R> the type of the result
     */
    record Accumulate<I, R>(AggregateFunction<I, ?, R> function) implements ContentsSpec<I, R> {
        @Override
        public boolean isOrderIndependent() {
            return function instanceof OrderIndependent
                    || (function instanceof WordAggregate<?, ?> builtIn && builtIn.isOrderIndependent());
        }

        @Override
        @SuppressWarnings("unchecked")
        public Contents<I, R> create(StateResources resources, MemoryAccount account, boolean overlapping) {
            AggregateFunction<I, ?, R> own = resources.operator().adopt(function);
            return own instanceof WordAggregate<?, ?>
                    ? WordContents.create((WordAggregate<I, R>) own)
                    : AccumulatedContents.create(own, ValueLayout.create(resources.codecs(), account));
        }
    }

    /**
     * Keeps every record.
     *
     * @param <T> the type of the records
     */
    record KeepAll<T>() implements ContentsSpec<T, Iterable<T>> {
        @Override
        public boolean isOrderIndependent() {
            return false;
        }

        @Override
        public Contents<T, Iterable<T>> create(StateResources resources, MemoryAccount account, boolean overlapping) {
            return new ListedContents<>(
                    new ListLayout(resources.codecs(), account),
                    resources.operator().guard());
        }
    }
}
