package io.millrace.internal.ring;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One slot of a ring: records and signals in stream order.
 *
 * <p>The producer releases {@code count} after each entry, so the consumer can read a slot that is still being filled.
 */
final class Batch {
    private static final VarHandle COUNT;

    static {
        try {
            COUNT = MethodHandles.lookup().findVarHandle(Batch.class, "count", int.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** A record, or a {@link Signal}. */
    final @Nullable Object[] values;

    /** The record's timestamp, or the watermark. */
    final long[] times;

    @SuppressWarnings({"unused", "FieldCanBeFinal"})
    private int count;

    Batch(int capacity) {
        values = new Object[capacity];
        times = new long[capacity];
    }

    int acquireCount() {
        return (int) COUNT.getAcquire(this);
    }

    void releaseCount(int entries) {
        COUNT.setRelease(this, entries);
    }
}
