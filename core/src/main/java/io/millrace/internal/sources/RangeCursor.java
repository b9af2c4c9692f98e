package io.millrace.internal.sources;

import io.millrace.io.PollResult;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;

/** A cursor that walks a {@link Range}. */
abstract class RangeCursor<T> implements SplitCursor<T, Range> {
    private final long last;
    private long next;
    private boolean ended;

    RangeCursor(Range range) {
        next = range.first();
        last = range.last();
        ended = last < next;
    }

    /** Emits the records of {@code count} numbers. */
    abstract void emit(SplitOutput<T> output, long first, int count);

    @Override
    public final PollResult poll(SplitOutput<T> output, int maxRecords) {
        if (!ended) {
            ended = Long.compareUnsigned(last - next, maxRecords) < 0;
            int count = ended ? (int) (last - next) + 1 : maxRecords;
            emit(output, next, count);
            next += count;
        }
        return ended ? PollResult.END : PollResult.MORE;
    }

    @Override
    public final Range remaining() {
        return ended ? Range.EMPTY : new Range(next, last);
    }
}
