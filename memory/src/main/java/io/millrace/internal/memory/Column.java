package io.millrace.internal.memory;

import io.millrace.internal.fusion.Detour;

/**
 * Fixed-width rows, found by number, that start out as zeros.
 *
 * <p>Pages are allocated when they are first written, so a sparse column is cheap and growth never moves more than one
 * page. The first page starts small and doubles, since a job may have thousands of columns with a few rows each.
 */
public final class Column extends PagedStore {
    private static final int FIRST_PAGE_BYTES = 128;
    private static final int CACHE_LINE_BYTES = 64;

    private final int rowBytes;
    private final int pageShift;
    private final int rowMask;
    private final Detour preparing = new Detour(row -> prepare((int) row));

    /** Rows below this are covered by the page table, and by their page if it exists. */
    private int capacity;

    /** Keeps the JIT from dropping the reads of {@link #touch}. */
    @SuppressWarnings("unused")
    private int touched;

    public Column(MemoryAccount account, int rowBytes) {
        super(account);
        this.rowBytes = rowBytes;
        int rowsPerPage = Integer.highestOneBit(Math.max(1, MemoryBudget.PAGE_BYTES / rowBytes));
        this.pageShift = Integer.numberOfTrailingZeros(rowsPerPage);
        this.rowMask = rowsPerPage - 1;
    }

    private Column(Column live) {
        super(live);
        rowBytes = live.rowBytes;
        pageShift = live.pageShift;
        rowMask = live.rowMask;
        capacity = live.capacity;
    }

    public int rowBytes() {
        return rowBytes;
    }

    /** Whether {@link #read} may be called for the row. If not, the row is all zeros. */
    public boolean holds(int row) {
        return row >= 0 && row < capacity && readable[row >>> pageShift] != 0;
    }

    /**
     * The address of a row that the column {@linkplain #holds holds}, for reading only. It is valid until the next
     * {@link #write} of any row, which may replace a page that a snapshot shares, and so let the writer free it.
     */
    public long read(int row) {
        assert holds(row);
        return readable[row >>> pageShift] + (row & rowMask) * (long) rowBytes;
    }

    /** The address of any row, for reading and writing. It is valid until a higher row is first written. */
    public long write(int row) {
        long base = row < capacity ? writable[row >>> pageShift] : 0;
        if (base == 0) {
            preparing.take(row);
            base = writable[row >>> pageShift];
        }
        return base + (row & rowMask) * (long) rowBytes;
    }

    /** Like {@link #write}, but gives 0 for a negative row, or one whose page would have to be made or copied first. */
    public long writeIfReady(int row) {
        long[] pages = writable;
        int page = row >>> pageShift;
        long base = row >= 0 && row < capacity ? pages[page] : 0;
        return base == 0 ? 0 : base + (row & rowMask) * (long) rowBytes;
    }

    /**
     * Loads the bytes {@code from} up to {@code to} of some rows into the CPU's cache. Rows that the column does not
     * hold are left out.
     */
    public void touch(int[] rows, int count, int from, int to) {
        for (int offset = from; offset < to; offset += 2 * CACHE_LINE_BYTES) {
            touchTwo(rows, count, offset, Math.min(offset + CACHE_LINE_BYTES, to - 1));
        }
        if ((to - from - 1) % (2 * CACHE_LINE_BYTES) > CACHE_LINE_BYTES) {
            touchTwo(rows, count, to - 1, to - 1);
        }
    }

    /** Loads whole rows into the CPU's cache. */
    public void touch(int[] rows, int count) {
        touch(rows, count, 0, rowBytes);
    }

    /** A view of the rows as they are now, which later writes do not change. */
    public Column freeze() {
        return new Column(this);
    }

    /** The fewer instructions lie between two misses, the more of them the CPU has under way. */
    private void touchTwo(int[] rows, int count, int first, int second) {
        long[] pages = readable;
        int limit = pages.length == 0 ? 0 : capacity;
        int shift = pageShift;
        int mask = rowMask;
        long width = rowBytes;
        int sum = 0;
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            long page = row >= 0 && row < limit ? pages[row >>> shift] : 0;
            if (page != 0) {
                long start = page + (row & mask) * width;
                sum += Native.getByte(start + first) + Native.getByte(start + second);
            }
        }
        touched = sum;
    }

    private void prepare(int row) {
        if (row < 0) {
            throw new IllegalArgumentException("No such row: " + row);
        }
        int number = row >>> pageShift;
        if (capacity <= rowMask && row >= capacity) {
            growFirstPage(Math.min(row, rowMask));
        }
        if (number >= readable.length || readable[number] == 0) {
            setPage(number, account.takeZeroed((rowMask + 1) * rowBytes));
            capacity = (int) Math.min(Integer.MAX_VALUE, (long) readable.length << pageShift);
        }
        writablePage(number);
    }

    private void growFirstPage(int row) {
        int rows = Math.min(rowMask + 1, Integer.highestOneBit(Math.max(row, FIRST_PAGE_BYTES / rowBytes) | 1) * 2);
        Page grown = account.takeZeroed(rows * rowBytes);
        if (capacity > 0) {
            Native.copy(readable[0], grown.address, (long) capacity * rowBytes);
        }
        setPage(0, grown);
        capacity = rows;
    }
}
