package io.millrace.internal.spill;

import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.ScratchPages;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** Sorted runs, one after another in off-heap pages. No entry spans two pages: a length of 0 ends a page. */
final class PagedRuns {
    private final ScratchPages pages;
    private final List<Run> runs = new ArrayList<>();
    private int fill;

    PagedRuns(MemoryAccount account) {
        pages = new ScratchPages(account);
    }

    /** Adds a run if there is room for all of it. */
    boolean tryAdd(EntryCursor entries) {
        int firstPage = Math.max(0, pages.count() - 1);
        int firstOffset = fill;
        int count = 0;
        for (; entries.next(); count++) {
            int length = entries.length();
            if (!makeRoom(length + Integer.BYTES)) {
                return false;
            }
            UnsafeBuffer page = pages.buffer(pages.count() - 1);
            page.putBytes(fill, entries.buffer, entries.offset, length);
            fill += length;
            page.putInt(fill, 0);
        }
        runs.add(new Run(firstPage, firstOffset, count));
        return true;
    }

    /** Adds a cursor for each run, oldest first. */
    void openInto(List<EntryCursor> cursors) {
        for (Run run : runs) {
            cursors.add(new Cursor(run));
        }
    }

    void clear() {
        runs.clear();
        pages.clear();
        fill = 0;
    }

    private boolean makeRoom(int bytes) {
        if (pages.count() > 0 && bytes <= pages.buffer(pages.count() - 1).capacity() - fill) {
            return true;
        }
        if (!pages.tryAdd(bytes)) {
            return false;
        }
        fill = 0;
        return true;
    }

    private record Run(int page, int offset, int count) {}

    private final class Cursor extends EntryCursor {
        private int page;
        private int nextOffset;
        private int remaining;

        Cursor(Run run) {
            page = run.page;
            nextOffset = run.offset;
            remaining = run.count;
        }

        @Override
        public boolean next() {
            if (remaining == 0) {
                return false;
            }
            remaining--;
            buffer = pages.buffer(page);
            offset = nextOffset;
            if (length() == 0) {
                buffer = pages.buffer(++page);
                offset = 0;
            }
            nextOffset = offset + length();
            return true;
        }
    }
}
