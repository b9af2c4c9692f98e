package io.millrace.internal.sources;

import java.util.ArrayList;
import java.util.List;

/** The numbers from {@code first} to {@code last}, both included: none if {@code last} is below {@code first}. */
public record Range(long first, long last) {
    static final Range EMPTY = new Range(0, -1);

    /** Up to {@code parts} consecutive ranges, whose lengths differ by one at most. */
    List<Range> divide(int parts) {
        List<Range> ranges = new ArrayList<>();
        if (last < first) {
            return ranges;
        }
        // The count can be 2^64, so work with one less, unsigned.
        long base = Long.divideUnsigned(last - first, parts);
        long longer = Long.remainderUnsigned(last - first, parts) + 1;
        long start = first;
        for (int part = 0; part < parts && (part < longer || base != 0); part++) {
            long end = start + base - (part < longer ? 0 : 1);
            ranges.add(new Range(start, end));
            start = end + 1;
        }
        return ranges;
    }
}
