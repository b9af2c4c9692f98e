package io.millrace.internal.intervaljoin;

import io.millrace.internal.snapshot.Section;
import java.io.Serializable;

/**
 * The least and the most, both inclusive, by which a right timestamp may exceed a left one.
 *
 * <p>Ranges of timestamps are given as (after, through]. No record has the timestamp {@code Long.MIN_VALUE}, so in that
 * form a range whose ends are clamped to the limits of {@code long} still holds exactly the right timestamps.
 */
public record JoinBounds(long lowerMillis, long upperMillis) implements Serializable {
    private static final JoinBounds EMPTY = new JoinBounds(1, 0);

    public JoinBounds withoutLower() {
        return lowerMillis >= upperMillis ? EMPTY : new JoinBounds(lowerMillis + 1, upperMillis);
    }

    public JoinBounds withoutUpper() {
        return lowerMillis >= upperMillis ? EMPTY : new JoinBounds(lowerMillis, upperMillis - 1);
    }

    /** Adds the bounds to a section's traits, since they decide which records were kept. */
    Section describe(Section section) {
        return section.with("lower bound", lowerMillis + " ms").with("upper bound", upperMillis + " ms");
    }

    long partnersAfter(boolean ofLeft, long timestamp) {
        return ofLeft ? plus(timestamp - 1, lowerMillis) : minus(timestamp - 1, upperMillis);
    }

    long partnersThrough(boolean ofLeft, long timestamp) {
        return ofLeft ? plus(timestamp, upperMillis) : minus(timestamp, lowerMillis);
    }

    /** How far the watermark goes beyond a record before the record expires, clamped. */
    long lifetimeMillis(boolean ofLeft) {
        return Math.max(0, ofLeft ? upperMillis : minus(0, lowerMillis));
    }

    /** The latest timestamp whose records expire with this watermark. */
    long expiredThrough(boolean ofLeft, long watermark) {
        return ofLeft ? minus(watermark, Math.max(0, upperMillis)) : plus(watermark, Math.min(0, lowerMillis));
    }

    private static long plus(long a, long b) {
        long sum = a + b;
        return ((a ^ sum) & (b ^ sum)) < 0 ? limitOnTheSideOf(a) : sum;
    }

    private static long minus(long a, long b) {
        long difference = a - b;
        return ((a ^ b) & (a ^ difference)) < 0 ? limitOnTheSideOf(a) : difference;
    }

    private static long limitOnTheSideOf(long value) {
        return value < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
}
