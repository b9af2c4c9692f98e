package io.millrace.internal.aligned;

import io.millrace.internal.keys.BorrowedRows;
import io.millrace.internal.keys.Key;
import io.millrace.internal.memory.MemoryAccount;
import org.jspecify.annotations.Nullable;

/** The {@link BorrowedRows} of one block at a time. Their room grows with a block, and is kept for a similar one. */
final class Loan {
    private static final int SHRINK_FACTOR = 8;

    private final MemoryAccount account;
    private final long maxBytes;
    private @Nullable Block lender;
    private @Nullable BorrowedRows rows;

    /** The time at which the lender's first window fires. */
    private long due;

    Loan(MemoryAccount account, long maxBytes) {
        this.maxBytes = maxBytes;
        this.account = account;
    }

    long ofNumber(Key key) {
        return rows == null ? BorrowedRows.ABSENT : rows.ofNumber(key);
    }

    long ofText(Key key) {
        return rows == null ? BorrowedRows.ABSENT : rows.ofText(key);
    }

    boolean isFrom(Block block) {
        return lender == block;
    }

    /** Whether the block is small enough to borrow from. */
    boolean suits(Block block) {
        return slotsFor(block) > 0;
    }

    boolean isOpen() {
        return lender != null;
    }

    void begin(Block block, long firstDue) {
        end();
        lender = block;
        due = firstDue;
    }

    /** The address at which a row of the lender is to be used. The lender must still {@linkplain #suits suit}. */
    long borrow(Block block, Key key, @Nullable String text, int row) {
        int slots = slotsFor(block);
        if (rows != null && rows.slots() < slots) {
            giveBack();
            free();
        }
        if (rows == null) {
            rows = new BorrowedRows(key.format(), account, block.rowBytes(), slots);
        }
        return rows.borrow(key, text, row, block.row(row));
    }

    /** Makes the lender whole. The loan goes on. */
    void giveBack() {
        if (lender != null && rows != null) {
            lender.takeBack(rows);
        }
    }

    void endIfFrom(Block block) {
        if (isFrom(block)) {
            end();
        }
    }

    void endIfDue(long time) {
        if (due <= time) {
            end();
        }
    }

    void end() {
        giveBack();
        if (lender != null && rows != null && rows.slots() > SHRINK_FACTOR * slotsFor(lender)) {
            free();
        }
        lender = null;
    }

    /** Only while no row is out. */
    void free() {
        if (rows != null) {
            rows.close();
            rows = null;
        }
    }

    private int slotsFor(Block block) {
        return BorrowedRows.slotsFor(block.keys.size(), block.rowBytes(), maxBytes);
    }
}
