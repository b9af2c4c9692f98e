package io.millrace.internal.sources;

import io.millrace.io.SplitOutput;

/** Emits the numbers of a range, in a loop that is fused with the operators that follow. */
final class SequenceCursor extends RangeCursor<Long> {
    SequenceCursor(Range range) {
        super(range);
    }

    @Override
    void emit(SplitOutput<Long> output, long first, int count) {
        if (output instanceof SourceOutput<Long> fused) {
            fused.count(first, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            output.collect(first + i);
        }
    }
}
