package io.millrace.internal.contents;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.FoldFunction;
import io.millrace.functions.OrderIndependent;
import io.millrace.functions.ReduceFunction;
import io.millrace.internal.aggregates.WordAggregate;
import io.millrace.internal.codec.Copier;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.state.ListLayout;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.state.ValueLayout;
import java.io.Serializable;
import java.util.List;

/**
 * What a window does with its records, as the job graph states it.
 *
 * @param <I> the type of the records
 * @param <R> what a window gives when it fires
 */
public sealed interface ContentsSpec<I, R> extends Serializable {
    /** Whether partial results may be combined in any order, which lets sliding windows share them. */
    boolean isOrderIndependent();

    /** {@code overlapping} says that one record may be added to several windows. */
    Contents<I, R> create(StateResources resources, MemoryAccount account, boolean overlapping);

    /** The same results from a list of records, for windows with an evictor. */
    Summary<I, R> summary(StateResources resources);

    /** What is kept, in words that snapshots hold and that must therefore never change. */
    String kept();

    /** The type that the function declares for the records. */
    DeclaredType recordType();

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
        public String kept() {
            return function instanceof BuiltInReduction builtIn
                    ? "the built-in " + builtIn.computes()
                    : "a reduced value";
        }

        @Override
        public DeclaredType recordType() {
            return DeclaredType.of(function, ReduceFunction.class, 0);
        }

        @Override
        public Contents<T, T> create(StateResources resources, MemoryAccount account, boolean overlapping) {
            return ReducedContents.create(
                    resources.operator().adopt(function),
                    ValueLayout.create(resources.codecs(), account),
                    overlapping ? new Copier(resources.codecs()) : null);
        }

        @Override
        public Summary<T, T> summary(StateResources resources) {
            ReduceFunction<T> own = resources.operator().adopt(function);
            return records -> {
                T reduced = null;
                for (T record : records) {
                    reduced = reduced == null ? record : own.reduce(reduced, record);
                }
                return reduced;
            };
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
        public String kept() {
            return function instanceof WordAggregate<?, ?> builtIn
                    ? "the built-in " + builtIn.words()
                    : "an accumulator";
        }

        @Override
        public DeclaredType recordType() {
            return DeclaredType.of(function, AggregateFunction.class, 0);
        }

        @Override
        @SuppressWarnings("unchecked")
        public Contents<I, R> create(StateResources resources, MemoryAccount account, boolean overlapping) {
            AggregateFunction<I, ?, R> own = resources.operator().adopt(function);
            return own instanceof WordAggregate<?, ?>
                    ? WordContents.create((WordAggregate<I, R>) own)
                    : AccumulatedContents.create(own, ValueLayout.create(resources.codecs(), account));
        }

        @Override
        public Summary<I, R> summary(StateResources resources) {
            AggregateFunction<I, ?, R> own = resources.operator().adopt(function);
            return records -> aggregate(own, records);
        }

        private static <I, A, R> R aggregate(AggregateFunction<I, A, R> function, List<I> records) {
            A accumulator = function.createAccumulator();
            for (I record : records) {
                accumulator = function.add(record, accumulator);
            }
            return function.getResult(accumulator);
        }
    }

    /**
     * Keeps one folded value.
     *
     * @param <I> the type of the records
     * @param <R> the type of the value
     */
    record Fold<I, R>(R initial, FoldFunction<I, R> function) implements ContentsSpec<I, R> {
        @Override
        public boolean isOrderIndependent() {
            return false;
        }

        @Override
        public String kept() {
            return "a folded value";
        }

        @Override
        public DeclaredType recordType() {
            return DeclaredType.of(function, FoldFunction.class, 0);
        }

        @Override
        public Contents<I, R> create(StateResources resources, MemoryAccount account, boolean overlapping) {
            return FoldedContents.create(
                    initial, resources.operator().adopt(function), ValueLayout.create(resources.codecs(), account));
        }

        @Override
        public Summary<I, R> summary(StateResources resources) {
            FoldFunction<I, R> own = resources.operator().adopt(function);
            Copier copier = new Copier(resources.codecs());
            return records -> {
                R folded = requireNonNull(copier.copy(initial));
                for (I record : records) {
                    folded = own.fold(folded, record);
                }
                return folded;
            };
        }
    }

    /**
     * Keeps every record.
     *
     * @param <T> the type of the records
     */
    record KeepAll<T>(DeclaredType recordType) implements ContentsSpec<T, Iterable<T>> {
        /** For records of any type. */
        public KeepAll() {
            this(DeclaredType.ANY);
        }

        @Override
        public boolean isOrderIndependent() {
            return false;
        }

        @Override
        public String kept() {
            return "all records";
        }

        @Override
        public Contents<T, Iterable<T>> create(StateResources resources, MemoryAccount account, boolean overlapping) {
            return new ListedContents<>(
                    new ListLayout(resources.codecs(), account),
                    resources.operator().guard(),
                    recordType);
        }

        @Override
        public Summary<T, Iterable<T>> summary(StateResources resources) {
            return records -> records;
        }
    }
}
