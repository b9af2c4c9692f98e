package io.millrace.io;

import io.millrace.functions.Function;
import io.millrace.time.Watermark;
import org.jspecify.annotations.Nullable;

/**
 * Takes the elements at the end of a stream. Override one of the two {@code invoke} methods.
 *
 * @param <IN> the type of the elements
 */
public interface SinkFunction<IN> extends Function {
    /** Takes one element. By default it does nothing. */
    default void invoke(IN value) throws Exception {}

    /** Takes one element, with a context that is valid during this call. By default it calls the other form. */
    default void invoke(IN value, Context context) throws Exception {
        invoke(value);
    }

    /** Sees each watermark, after the elements that came before it. */
    default void writeWatermark(Watermark watermark) throws Exception {}

    /** Flushes what is buffered, after the last element. It is not called if the job fails or is cancelled first. */
    default void finish() throws Exception {}

    /** The times that go with an element. */
    interface Context {
        /** Returns the wall-clock time in milliseconds since the epoch. */
        long currentProcessingTime();

        /** Returns the sink's watermark, or {@link Long#MIN_VALUE} before the first one. */
        long currentWatermark();

        /** Returns the element's timestamp, or null if it has none. */
        @Nullable
        Long timestamp();
    }
}
