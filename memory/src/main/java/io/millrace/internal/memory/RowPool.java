package io.millrace.internal.memory;

/** Hands out the rows of a column: freed ones first, then in ascending order. A free row's first int links the next. */
public final class RowPool {
    /** The number of no row. */
    public static final int NONE = -1;

    private final Column rows;
    private int firstFree = NONE;
    private int limit;
    private int size;

    public RowPool(Column rows) {
        this.rows = rows;
    }

    /** A row with undefined contents. */
    public int take() {
        int row = firstFree;
        if (row != NONE) {
            firstFree = Native.getInt(rows.read(row));
        } else if (limit == Integer.MAX_VALUE - 1) {
            throw new IllegalStateException(
                    "One subtask cannot hold over 2 billion keys, timers or map entries. Raise the parallelism.");
        } else {
            row = limit++;
        }
        size++;
        return row;
    }

    public void giveBack(int row) {
        Native.putInt(rows.write(row), firstFree);
        firstFree = row;
        size--;
    }

    /** The number of rows in use. */
    public int size() {
        return size;
    }

    /** All rows in use are below this. */
    public int limit() {
        return limit;
    }
}
