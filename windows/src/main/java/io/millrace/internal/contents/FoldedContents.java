package io.millrace.internal.contents;

import io.millrace.functions.FoldFunction;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.state.ValueLayout;
import java.lang.invoke.MethodHandles;

/** The value of a {@link FoldFunction}. */
@SuppressWarnings({"unchecked", "NullAway"}) // The layout gives back what the function made, null included.
final class FoldedContents<I, R> extends ValueContents<I, R> {
    private final R initial;
    private final FoldFunction<I, R> function;

    FoldedContents(R initial, FoldFunction<I, R> function, ValueLayout layout) {
        super(layout, DeclaredType.of(function, FoldFunction.class, 1));
        this.initial = initial;
        this.function = function;
    }

    static <I, R> Contents<I, R> create(R initial, FoldFunction<I, R> function, ValueLayout layout) {
        return Fusion.copy(MethodHandles.lookup(), initial, function, layout);
    }

    @Override
    public int cellBytes(I first) {
        return layout.cellBytes(initial);
    }

    @Override
    public int restoredCellBytes(EntryReader entries, EntryHead head) {
        return layout.cellBytes(initial);
    }

    @Override
    public void add(long cell, I record, long timestamp) throws Exception {
        // Going through the cell gives each window its own copy of the initial value.
        if (ValueLayout.isEmpty(cell)) {
            layout.write(cell, initial);
        }
        layout.write(cell, function.fold((R) layout.read(cell), record));
    }

    @Override
    public void merge(long into, long from) {
        throw new UnsupportedOperationException("Folded values cannot merge.");
    }

    @Override
    public ContentsReader reader(Views views, Decoder decoder) {
        return ContentsReader.folded(layout.freeze(views), decoder);
    }

    @Override
    public R result(long cell) {
        return (R) Fusion.profiled(layout).read(cell);
    }
}
