package io.millrace.windows;

import java.io.Serializable;
import java.util.Iterator;

/**
 * Removes records from a window each time it fires, through {@link Iterator#remove}. They are gone for good.
 *
 * <p>A window with an evictor keeps every record, whatever its function, and reads them all onto the heap to fire.
 *
 * @param <T> the type of the records
 * @param <W> the type of the windows
 */
public interface Evictor<T, W extends Window> extends Serializable {
    /** Called before the window's function, with the window's {@code size} records in arrival order. */
    void evictBefore(Iterable<TimestampedValue<T>> elements, int size, W window, EvictorContext context);

    /** Called after the window's function, with the records that it saw. */
    void evictAfter(Iterable<TimestampedValue<T>> elements, int size, W window, EvictorContext context);

    /** What an evictor may ask of its task. This interface is not for users to implement. */
    interface EvictorContext {
        /** The wall clock, in epoch milliseconds. */
        long getCurrentProcessingTime();

        /** The operator's watermark. */
        long getCurrentWatermark();
    }
}
