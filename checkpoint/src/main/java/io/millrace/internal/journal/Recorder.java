package io.millrace.internal.journal;

import io.millrace.internal.flow.Output;
import io.millrace.internal.threads.Threads;
import io.millrace.io.SourceFunction;
import io.millrace.time.Watermark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs a source function on a thread of its own, and appends what it emits to a journal.
 *
 * @param <T> the type of the records
 */
final class Recorder<T> implements SourceFunction.SourceContext<T> {
    private final SourceFunction<T> function;
    private final SharedWriter<T> writer;
    private final Runnable onChange;
    private final Thread thread;
    private final Object lock = new Object();
    private volatile boolean idle;
    private volatile boolean sawEndOfTime;
    private volatile boolean done;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Recorder(SourceFunction<T> function, SharedWriter<T> writer, String name, Runnable onChange) {
        this.function = function;
        this.writer = writer;
        this.onChange = onChange;
        this.thread = new Thread(this::run, "millrace recorder of " + name);
    }

    void start() {
        thread.start();
    }

    boolean isIdle() {
        return idle;
    }

    /** That watermark is not journalled, or all that a later run appends would be late. */
    boolean sawEndOfTime() {
        return sawEndOfTime;
    }

    /** Whether the function has returned, and all that it emitted can be read. */
    boolean isDone() {
        return done;
    }

    /** Throws what the function threw, or what an append did even if the function caught it. */
    void rethrowFailure() throws Exception {
        Throwable cause = failure.get();
        if (cause instanceof Exception exception) {
            throw exception;
        } else if (cause instanceof Error error) {
            throw error;
        } else if (cause != null) {
            throw new IllegalStateException(cause);
        }
    }

    /** Ends the function, if it still runs, and waits for its thread. */
    void stop() {
        try {
            if (!done) {
                function.cancel();
            }
        } finally {
            thread.interrupt();
            Threads.joinUninterruptibly(thread);
        }
    }

    @Override
    public void collect(T element) {
        collectWithTimestamp(element, Output.NO_TIMESTAMP);
    }

    @Override
    public void collectWithTimestamp(T element, long timestamp) {
        idle = false;
        try {
            writer.append(element, timestamp);
        } catch (IOException e) {
            throw fail(new UncheckedIOException(e.getMessage(), e));
        } catch (RuntimeException e) {
            throw fail(e);
        }
    }

    @Override
    public void emitWatermark(Watermark mark) {
        idle = false;
        if (mark.getTimestamp() == Long.MAX_VALUE) {
            flush();
            sawEndOfTime = true;
            return;
        }
        try {
            writer.watermark(mark.getTimestamp());
        } catch (IOException e) {
            throw fail(new UncheckedIOException(e.getMessage(), e));
        }
    }

    @Override
    public void markAsTemporarilyIdle() {
        flush();
        idle = true;
    }

    @Override
    public Object getCheckpointLock() {
        return lock;
    }

    @Override
    public void close() {}

    private void run() {
        try {
            function.run(this);
            writer.flush();
        } catch (Throwable e) {
            failure.compareAndSet(null, e);
        } finally {
            done = true;
            onChange.run();
        }
    }

    private void flush() {
        try {
            writer.flush();
        } catch (IOException e) {
            throw fail(new UncheckedIOException(e.getMessage(), e));
        }
    }

    private RuntimeException fail(RuntimeException cause) {
        failure.compareAndSet(null, cause);
        return cause;
    }
}
