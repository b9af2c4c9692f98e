package io.millrace.internal.sources;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.timers.AlarmClock;
import io.millrace.io.SourceFunction;
import io.millrace.time.Watermark;

/**
 * What a {@link SourceFunction} emits into. Each call runs the chain on the caller's thread, under the checkpoint lock.
 *
 * @param <T> the type of the records
 */
public abstract class LockedContext<T> implements SourceFunction.SourceContext<T> {
    final Object lock = new Object();
    final Output<T> out;
    final OperatorContext context;
    private final TaskGuard guard;
    private final AlarmClock clock;
    private long watermark = Long.MIN_VALUE;
    private boolean idle;
    private boolean ended;
    private volatile boolean alarmsDue;

    LockedContext(OperatorContext context, AlarmClock clock, Output<T> out) {
        this.context = context;
        this.guard = context.guard();
        this.clock = clock;
        this.out = out;
    }

    public static <T> LockedContext<T> create(OperatorContext context, AlarmClock clock, Output<T> out) {
        return FusedLockedContext.copy(context, clock, out);
    }

    @Override
    public final void emitWatermark(Watermark mark) {
        underLock(mark.getTimestamp(), false);
    }

    @Override
    public final void markAsTemporarilyIdle() {
        underLock(Long.MIN_VALUE, true);
    }

    @Override
    public final Object getCheckpointLock() {
        return lock;
    }

    @Override
    public final void close() {}

    /** Rings the alarms that are due, from the thread that watches the clock. */
    public final void ringAlarms() {
        // Monitors are not fair, so a busy source could keep the lock from this thread. It then rings them itself.
        alarmsDue = true;
        synchronized (lock) {
            enter();
            leave();
        }
    }

    /** Ends the stream, once the function has returned. */
    public final void end() {
        synchronized (lock) {
            enter();
            try {
                signal(Long.MAX_VALUE, false);
                out.end();
            } finally {
                ended = true;
                leave();
            }
        }
    }

    final void enter() {
        guard.checkRunning();
        if (ended) {
            throw new IllegalStateException("A source emitted after its run() had returned, which ends its stream."
                    + " Keep run() waiting for as long as other threads emit.");
        }
        guard.enter();
        clock.startBatch();
        if (alarmsDue) {
            ringDueAlarms();
        }
    }

    final void leave() {
        guard.leave();
    }

    final void setIdle(boolean nowIdle) {
        if (idle != nowIdle) {
            idle = nowIdle;
            out.idle(nowIdle);
        }
    }

    private void ringDueAlarms() {
        alarmsDue = false;
        try {
            clock.ringDueAlarms();
        } catch (Throwable e) {
            leave();
            throw context.fail(e);
        }
    }

    private void underLock(long time, boolean nowIdle) {
        synchronized (lock) {
            enter();
            try {
                signal(time, nowIdle);
            } catch (Throwable e) {
                throw context.fail(e);
            } finally {
                leave();
            }
        }
    }

    private void signal(long time, boolean nowIdle) {
        setIdle(nowIdle);
        if (time > watermark) {
            watermark = time;
            out.watermark(time);
        }
    }
}
