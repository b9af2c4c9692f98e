package io.millrace.internal.aligned;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.fusion.Step;
import io.millrace.internal.grid.Span;
import io.millrace.internal.keys.BorrowedRows;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.memory.RowPool;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds the cell of a record that goes to one alone: among the {@link RecentCells}, or else in its block. */
final class CellFinder {
    /** What the steps have found. */
    long cell;

    /** Where records go that are not among the recent cells, or null if they are not on time. */
    @Nullable
    Block block;

    /** The slice of that block. */
    Span span;

    private int row;

    CellFinder(Span span) {
        this.span = span;
    }

    /**
     * The steps from a key in its holder to {@link #cell}. What they capture is constant in the fused method.
     *
     * <p>No step behind a miss sees the record. The JIT may have profiled too few misses to know that such a step is
     * never reached, and would then allocate every record for it.
     *
     * @param timeOf gives the time that decides a record's slice, from its timestamp
     * @param aim sets {@link #block} and {@link #span}
     * @param withoutBlock takes over the records that have no block
     */
    List<Step> steps(RecentCells recent, Key key, LongUnaryOperator timeOf, Step aim, Step.Divert<?> withoutBlock) {
        boolean encoded = key.format() == KeyFormat.ENCODED;
        Step.Tick recall = encoded
                ? timestamp -> cell = recent.ofText(timeOf.applyAsLong(timestamp), key)
                : timestamp -> cell = recent.ofNumber(timeOf.applyAsLong(timestamp), key);
        Step.Tick findRow = timestamp -> row = block().keys.find(key);
        LongConsumer borrow = timestamp -> cell = recent.cellOf(timeOf.applyAsLong(timestamp), span, block(), key, row);
        List<Step> search = new ArrayList<>();
        if (encoded) {
            search.add((Step.Tick) timestamp -> recent.keepText(key));
        }
        search.add(findRow);
        search.add(Step.seldom(
                timestamp -> row == RowPool.NONE,
                timestamp -> row = block().keys.add(key)));
        search.add(Step.seldom(timestamp -> recent.mayHold(block()), borrow));
        search.add(new Step.When(timestamp -> cell == BorrowedRows.ABSENT, timestamp -> cell = block().row(row)));
        List<Step> miss = List.of(aim, new Step.When(timestamp -> block != null, search));
        return List.of(
                recall,
                new Step.When(timestamp -> cell == BorrowedRows.ABSENT, miss),
                new Step.When(timestamp -> cell == BorrowedRows.ABSENT, withoutBlock));
    }

    private Block block() {
        return requireNonNull(block);
    }
}
