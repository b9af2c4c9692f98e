package io.millrace.io;

import io.millrace.functions.Function;
import io.millrace.time.Watermark;

/**
 * A source that pushes elements from a loop of its own, and may block. It runs as one subtask unless it is a
 * {@link ParallelSourceFunction}.
 *
 * @param <T> the type of the elements
 */
public interface SourceFunction<T> extends Function {
    /** Emits elements until the input ends or {@link #cancel} is called. Returning ends the stream. */
    void run(SourceContext<T> ctx) throws Exception;

    /**
     * Makes {@link #run} return soon, typically through a volatile flag. It is called from another thread, and the
     * thread in {@code run} may also be interrupted.
     */
    void cancel();

    /**
     * Where a source sends its elements and watermarks.
     *
     * @param <T> the type of the elements
     */
    interface SourceContext<T> {
        /** Emits an element without a timestamp. */
        void collect(T element);

        /** Emits an element with a timestamp in milliseconds since the epoch. */
        void collectWithTimestamp(T element, long timestamp);

        /** Declares that no more elements will come with a timestamp at or below the watermark's. */
        void emitWatermark(Watermark mark);

        /** Tells operators downstream not to wait for this source's watermarks until it emits again. */
        void markAsTemporarilyIdle();

        /**
         * Returns the lock that keeps timers and checkpoints out. Hold it to emit an element and advance the source's
         * position as one step, but not while waiting for input.
         */
        Object getCheckpointLock();

        /** Releases the context. The engine calls this; a source need not. */
        void close();
    }
}
