package io.millrace.internal.contents;

import io.millrace.functions.ReduceFunction;
import io.millrace.internal.codec.Copier;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.memory.Views;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.state.ValueLayout;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The value of a {@link ReduceFunction}. */
@SuppressWarnings({"unchecked", "NullAway"}) // The layout gives back what the function made, null included.
final class ReducedContents<T> extends ValueContents<T, T> {
    private final ReduceFunction<T> function;

    /** Present when a record goes to several windows, since the function may change its second argument. */
    private final @Nullable Copier copier;

    ReducedContents(ReduceFunction<T> function, ValueLayout layout, @Nullable Copier copier) {
        super(layout, DeclaredType.of(function, ReduceFunction.class, 0));
        this.function = function;
        this.copier = copier;
    }

    static <T> Contents<T, T> create(ReduceFunction<T> function, ValueLayout layout, @Nullable Copier copier) {
        return Fusion.copy(MethodHandles.lookup(), function, layout, copier);
    }

    @Override
    public int cellBytes(T first) {
        return layout.cellBytes(first);
    }

    @Override
    public int restoredCellBytes(EntryReader entries, EntryHead head) throws IOException {
        while (entries.next()) {
            head.skip(entries);
            if (entries.hasItem() && entries.number(0, 1) == 1) {
                return layout.cellBytes(entries.value());
            }
        }
        return layout.cellBytes(null);
    }

    @Override
    public void add(long cell, T record, long timestamp) throws Exception {
        if (ValueLayout.isEmpty(cell)) {
            layout.write(cell, record);
        } else {
            store(cell, function.reduce((T) layout.read(cell), copier == null ? record : copier.copy(record)));
        }
    }

    @Override
    public void merge(long into, long from) throws Exception {
        T other = (T) layout.read(from);
        store(into, ValueLayout.isEmpty(into) ? other : function.reduce((T) layout.read(into), other));
    }

    @Override
    public ContentsReader reader(Views views, Decoder decoder) {
        return ContentsReader.reduced(layout.freeze(views), decoder, function);
    }

    @Override
    public T result(long cell) {
        return (T) Fusion.profiled(layout).read(cell);
    }

    /** A function that returns null has emptied the window, as in Flink. */
    private void store(long cell, T reduced) {
        if (reduced == null) {
            layout.clear(cell);
        } else {
            layout.write(cell, reduced);
        }
    }
}
