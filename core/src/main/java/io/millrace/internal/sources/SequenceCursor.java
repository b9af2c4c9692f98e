package io.millrace.internal.sources;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;
import java.lang.invoke.MethodHandles;

/** Emits the numbers of a range. */
final class SequenceCursor extends RangeCursor<Long> {
    SequenceCursor(Range range) {
        super(range);
    }

    static SplitCursor<Long, Range> create(Range range) {
        return Fusion.copy(MethodHandles.lookup(), range);
    }

    @Override
    @SuppressWarnings({"removal", "deprecation", "BoxedPrimitiveConstructor"})
    void emit(SplitOutput<Long> output, long first, int count) {
        for (int i = 0; i < count; i++) {
            // Escape analysis removes a new box, but not one that might have come from valueOf's cache.
            output.collect(new Long(first + i), Output.NO_TIMESTAMP);
        }
    }
}
