package io.millrace.internal.sources;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Emits the elements of a list whose indexes are in a range. */
final class ListCursor<T> extends RangeCursor<T> {
    private final List<T> elements;

    ListCursor(List<T> elements, Range range) {
        super(range);
        this.elements = elements;
    }

    static <T> SplitCursor<T, Range> create(List<T> elements, Range range) {
        return Fusion.copy(MethodHandles.lookup(), elements, range);
    }

    @Override
    void emit(SplitOutput<T> output, long first, int count) {
        for (int i = 0; i < count; i++) {
            output.collect(elements.get((int) first + i), Output.NO_TIMESTAMP);
        }
    }
}
