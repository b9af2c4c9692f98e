package io.millrace.internal.contents;

import io.millrace.functions.AggregateFunction;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.state.ValueLayout;
import java.lang.invoke.MethodHandles;

/** The accumulator of a user's {@link AggregateFunction}. */
@SuppressWarnings({"unchecked", "NullAway"}) // The layout gives back what the function made, null included.
final class AccumulatedContents<I, A, R> extends ValueContents<I, R> {
    private final AggregateFunction<I, A, R> function;

    AccumulatedContents(AggregateFunction<I, A, R> function, ValueLayout layout) {
        super(layout, DeclaredType.of(function, AggregateFunction.class, 1));
        this.function = function;
    }

    static <I, R> Contents<I, R> create(AggregateFunction<I, ?, R> function, ValueLayout layout) {
        return Fusion.copy(MethodHandles.lookup(), function, layout);
    }

    @Override
    public int cellBytes(I first) {
        return layout.cellBytes(function.createAccumulator());
    }

    @Override
    public int restoredCellBytes(EntryReader entries, EntryHead head) {
        return layout.cellBytes(function.createAccumulator());
    }

    @Override
    public void add(long cell, I record, long timestamp) {
        // Storing a new accumulator first leaves each one below a single origin, so escape analysis can remove it.
        if (ValueLayout.isInPlace(cell) || beginsInPlace(cell)) {
            A sum = function.add(record, (A) layout.readInPlace(cell));
            if (!layout.replaceInPlace(cell, sum)) {
                store(cell, sum);
            }
        } else {
            store(cell, function.add(record, (A) layout.read(cell)));
        }
    }

    @Override
    public void merge(long into, long from) {
        A other = (A) layout.read(from);
        store(into, ValueLayout.isEmpty(into) ? other : function.merge((A) layout.read(into), other));
    }

    @Override
    public ContentsReader reader(Views views, Decoder decoder) {
        return ContentsReader.accumulated(layout.freeze(views), decoder, function);
    }

    @Override
    public R result(long cell) {
        return Fusion.profiled(function).getResult((A) layout.read(cell));
    }

    /** Gives an empty cell a new accumulator, and says whether the cell's lies in place. */
    private boolean beginsInPlace(long cell) {
        if (ValueLayout.isEmpty(cell)) {
            layout.write(cell, function.createAccumulator());
        }
        return ValueLayout.isInPlace(cell);
    }

    /** A function that returns null has emptied the window, as in Flink. */
    private void store(long cell, A accumulator) {
        if (accumulator == null) {
            layout.clear(cell);
        } else {
            layout.write(cell, accumulator);
        }
    }
}
