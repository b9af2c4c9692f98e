package io.millrace.internal.memory;

import org.agrona.concurrent.UnsafeBuffer;

/**
 * Pages for data that can go to disk instead. All of a job's scratch pages together get a share of its budget, and a
 * refusal is an answer rather than a failure.
 */
public final class ScratchPages extends PagedStore {
    private int count;
    private long bytes;

    public ScratchPages(MemoryAccount account) {
        super(account);
    }

    public int count() {
        return count;
    }

    /** Adds a page of at least this size, with whatever its last user left in it, if there is room. */
    public boolean tryAdd(int minBytes) {
        Page page = account.tryTakeScratch(Math.max(minBytes, MemoryBudget.PAGE_BYTES));
        if (page == null) {
            return false;
        }
        bytes += page.bytes;
        setPage(count++, page);
        return true;
    }

    /** A page's bytes. The buffer must not be used after {@link #clear}. */
    public UnsafeBuffer buffer(int number) {
        return page(number).buffer;
    }

    /** Gives back all pages. */
    public void clear() {
        if (count > 0) {
            while (count > 0) {
                setPage(--count, null);
            }
            account.releaseScratch(bytes);
            bytes = 0;
        }
    }

    @Override
    public void close() {
        clear();
        super.close();
    }

    /** These pages are reached only through checked buffers. */
    @Override
    void fence() {}
}
