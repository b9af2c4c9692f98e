package io.millrace.internal.aligned;

import io.millrace.internal.grid.Span;
import io.millrace.internal.keys.BorrowedRows;
import io.millrace.internal.keys.Key;
import io.millrace.internal.memory.MemoryAccount;
import org.jspecify.annotations.Nullable;

/**
 * Holds the cells of the newest slice and of the one before it, while they are few, where a time and a key lead
 * straight to them. Records that are out of order go back and forth between those two slices.
 *
 * <p>The cells are {@linkplain BorrowedRows borrowed}, so nothing may read a block before {@link #giveBack}, or fire
 * one before {@link #advanceTo}.
 */
final class RecentCells {
    /** After this many records behind both slices, those two are taken for outliers. */
    private static final int PATIENCE = 1 << 12;

    /** The cells add only speed, so they take no more than one part in this many of the job's memory. */
    private static final int BUDGET_SHARE = 64;

    private Loan older;
    private Loan newer;

    // The older slice begins at from, and the newer one at boundary. Either may be empty.
    private long from;
    private long boundary;
    private long until;

    private @Nullable String missedText;
    private int behind;

    /** False once a key has come that is neither a number nor a text that recurs. */
    private boolean keysAreKnown = true;

    RecentCells(MemoryAccount account, long maxBytes) {
        long bytesEach = Math.min(maxBytes, account.budget().limitBytes() / BUDGET_SHARE) / 2;
        older = new Loan(account, bytesEach);
        newer = new Loan(account, bytesEach);
    }

    /** The cell of a key of a whole-number format, or {@link BorrowedRows#ABSENT}. */
    long ofNumber(long time, Key key) {
        return covers(time) ? loanAt(time).ofNumber(key) : BorrowedRows.ABSENT;
    }

    /** The same for a key of the encoded format. */
    long ofText(long time, Key key) {
        return covers(time) ? loanAt(time).ofText(key) : BorrowedRows.ABSENT;
    }

    /** Must come between a miss and the key's lookup. */
    void keepText(Key key) {
        missedText = key.unreadText();
        keysAreKnown &= missedText != null;
    }

    /** Whether a row of this block may have to be {@linkplain #cellOf asked for}. */
    boolean mayHold(Block block) {
        return from < until || suits(block);
    }

    /** Where the cell lies that a record has found in the block of its span, which is on time. */
    long cellOf(long time, Span span, Block block, Key key, int row) {
        if (!suits(block) || !span.contains(time)) {
            older.endIfFrom(block);
            newer.endIfFrom(block);
            freeIfUnused();
            return block.row(row);
        }
        if (!covers(time) && !moveTo(span)) {
            return block.row(row);
        }
        Loan loan = loanAt(time);
        if (!loan.isFrom(block)) {
            loan.begin(block, span.firstDue());
        }
        return loan.borrow(block, key, missedText, row);
    }

    /** Makes all blocks whole, until the next record. */
    void giveBack() {
        older.giveBack();
        newer.giveBack();
    }

    /** Lets go of the slices whose first window has been reached. */
    void advanceTo(long time) {
        older.endIfDue(time);
        newer.endIfDue(time);
        freeIfUnused();
    }

    private boolean suits(Block block) {
        return keysAreKnown && newer.suits(block);
    }

    private boolean covers(long time) {
        return time >= from && time < until;
    }

    private Loan loanAt(long time) {
        Loan first = older;
        Loan second = newer;
        return time < boundary ? first : second;
    }

    /** Makes the span's slice the newer one, unless it is earlier. */
    private boolean moveTo(Span span) {
        if (from < until && span.from() < from && ++behind < PATIENCE) {
            return false;
        }
        behind = 0;
        Loan emptied = older;
        emptied.end();
        older = newer;
        newer = emptied;
        if (span.from() == until) {
            from = boundary;
        } else {
            older.end();
            from = span.from();
        }
        boundary = span.from();
        until = span.until();
        return true;
    }

    private void freeIfUnused() {
        if (from < until && !older.isOpen() && !newer.isOpen()) {
            older.free();
            newer.free();
            from = until;
            boundary = until;
        }
    }
}
