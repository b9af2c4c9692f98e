package io.millrace.internal.timers;

import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import io.millrace.time.TimeDomain;
import io.millrace.time.TimerService;
import java.util.function.LongConsumer;

/**
 * The timer service of a keyed operator: one queue per time domain, whose owners are the rows of its keys.
 *
 * <p>The operator fires timers by calling {@link #enterNextDue} until it returns false, and leaving the key's scope
 * after each.
 */
public final class KeyedTimers implements TimerService {
    private static final String DESCRIPTION = "A timer service";

    private final KeyScope scope;
    private final TaskGuard guard;
    private final ProcessingClock clock;
    private final ProcessingClock.Alarm alarm;
    private final TimerQueue eventTime;
    private final TimerQueue processingTime;
    private long watermark = Long.MIN_VALUE;
    private long dueTimestamp;

    /** {@code onClock} is called with the current time when processing-time timers may be due. */
    public KeyedTimers(KeyScope scope, StateResources resources, LongConsumer onClock) {
        this.scope = scope;
        this.guard = resources.operator().guard();
        this.clock = resources.operator().clock();
        this.alarm = clock.alarm(onClock);
        MemoryAccount account = resources.account("the timers");
        this.eventTime = new TimerQueue(account);
        this.processingTime = new TimerQueue(account);
    }

    @Override
    public long currentProcessingTime() {
        guard.check(DESCRIPTION);
        return clock.now();
    }

    @Override
    public long currentWatermark() {
        return watermark;
    }

    @Override
    public void registerEventTimeTimer(long time) {
        register(eventTime, time);
    }

    @Override
    public void registerProcessingTimeTimer(long time) {
        register(processingTime, time);
        alarm.ringAfter(time);
    }

    @Override
    public void deleteEventTimeTimer(long time) {
        delete(eventTime, time);
    }

    @Override
    public void deleteProcessingTimeTimer(long time) {
        delete(processingTime, time);
    }

    public void setWatermark(long watermark) {
        this.watermark = watermark;
    }

    /** Takes out the next timer at or before {@code time}, if there is one, and makes its key current. */
    public boolean enterNextDue(TimeDomain domain, long time) {
        TimerQueue queue = domain == TimeDomain.EVENT_TIME ? eventTime : processingTime;
        if (!queue.poll(time)) {
            if (domain == TimeDomain.PROCESSING_TIME) {
                alarm.ringAfter(queue.nextDue());
            }
            return false;
        }
        guard.checkRunning();
        dueTimestamp = queue.dueTimestamp();
        scope.enter(queue.dueOwner());
        scope.release();
        return true;
    }

    public long dueTimestamp() {
        return dueTimestamp;
    }

    /** Gives up the processing-time timers, as Flink does at the end of the input. */
    public void end() {
        alarm.cancel();
    }

    private void register(TimerQueue queue, long time) {
        guard.check(DESCRIPTION);
        if (clock.takesTimers() && queue.add(scope.findOrAdd(), time)) {
            scope.hold();
        }
    }

    private void delete(TimerQueue queue, long time) {
        guard.check(DESCRIPTION);
        int row = scope.find();
        if (row != RowPool.NONE && queue.remove(row, time)) {
            scope.release();
        }
    }
}
