package io.millrace.internal.timers;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.Agenda;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.keys.FrozenKeys;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.RowPool;
import io.millrace.internal.reading.Queryable;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Saveable;
import io.millrace.internal.snapshot.Section;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.snapshot.Spread;
import io.millrace.internal.state.KeyScope;
import io.millrace.internal.state.StateResources;
import io.millrace.time.TimeDomain;
import io.millrace.time.TimerService;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The timer service of a keyed operator: one queue per time domain, whose owners are the rows of its keys.
 *
 * <p>The operator fires timers by calling {@link #enterNextDue} until it returns false, and leaving the key's scope
 * after each.
 */
public final class KeyedTimers implements TimerService, Saveable, Agenda {
    private static final String DESCRIPTION = "A timer service";
    private static final Section EVENT_TIME = Section.of("event-time timers", Spread.BY_KEY);
    private static final Section PROCESSING_TIME = Section.of("processing-time timers", Spread.BY_KEY);

    private final KeyScope scope;
    private final TaskGuard guard;
    private final ProcessingClock clock;
    private final ProcessingClock.Alarm alarm;
    private final MemoryAccount account;
    private final TimerQueue eventTime;
    private final TimerQueue processingTime;
    private long watermark = Long.MIN_VALUE;
    private long dueTimestamp;

    private boolean ended;
    private @Nullable TimerIndex index;

    /** {@code onClock} is called with the current time when processing-time timers may be due. */
    public KeyedTimers(KeyScope scope, StateResources resources, LongConsumer onClock) {
        this.scope = scope;
        this.guard = resources.operator().guard();
        this.clock = resources.operator().clock();
        this.alarm = clock.alarm(onClock);
        this.account = resources.account("the timers");
        TimerQueue.OwnerWarmer warmer = scope::warmRows;
        this.eventTime = new TimerQueue(account, warmer);
        this.processingTime = new TimerQueue(account, warmer);
        scope.setChore(time -> add(eventTime, time));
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

    /**
     * The timer is set once the function has returned. With that work inlined into it, the function would be too large
     * to be inlined itself, and its record would be allocated.
     */
    @Override
    public void registerEventTimeTimer(long time) {
        guard.check(DESCRIPTION);
        if (clock.takesTimers()) {
            scope.putOffChore(time);
        }
    }

    @Override
    public void registerProcessingTimeTimer(long time) {
        guard.check(DESCRIPTION);
        if (clock.takesTimers()) {
            add(processingTime, time);
        }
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

    @Override
    public long timers() {
        return eventTime.size() + processingTime.size();
    }

    @Override
    public long nextDue(TimeDomain domain) {
        return (domain == TimeDomain.EVENT_TIME ? eventTime : processingTime).peekNextDue();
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
        updateIndex(queue, dueTimestamp, false);
        scope.release();
        return true;
    }

    public long dueTimestamp() {
        return dueTimestamp;
    }

    /** Gives up the processing-time timers, as Flink does at the end of the input. */
    public void end() {
        ended = true;
        alarm.cancel();
    }

    /** Overdue processing-time timers are left to the alarm, which rings only once the functions are open. */
    @Override
    public void restore(Restoration from) throws IOException {
        watermark = from.watermark();
        restore(eventTime, from.read(EVENT_TIME));
        restore(processingTime, from.read(PROCESSING_TIME));
        alarm.ringAfter(processingTime.nextDue());
    }

    @Override
    public void freeze(Snapshot into) {
        into.watermark(watermark);
        if (eventTime.size() + processingTime.size() > 0) {
            FrozenKeys keys = scope.freeze(into);
            freeze(eventTime, EVENT_TIME, keys, into);
            // A restore must not bring back the timers that were given up.
            if (!ended) {
                freeze(processingTime, PROCESSING_TIME, keys, into);
            }
        }
    }

    /** Each key's {@link TimerIndex.Timestamps}. */
    public Queryable queryable(CodecRegistry codecs) {
        if (index == null || index.isClosed()) {
            index = new TimerIndex(eventTime, processingTime);
            account.onClose(index::close);
        }
        return index.queryable(scope, codecs, ended);
    }

    @SuppressWarnings("ReferenceEquality")
    private void updateIndex(TimerQueue queue, long time, boolean added) {
        if (index != null) {
            index.update(queue == eventTime, scope.find(), time, added);
        }
    }

    private void restore(TimerQueue queue, EntryReader in) throws IOException {
        while (in.next(scope.holder())) {
            scope.enter();
            if (queue.add(scope.findOrAdd(), in.number())) {
                scope.hold();
            }
            scope.leave();
        }
    }

    private static void freeze(TimerQueue queue, Section section, FrozenKeys keys, Snapshot into) {
        if (queue.size() > 0) {
            FrozenTimers timers = queue.freeze(into);
            into.add(
                    section,
                    out -> timers.forEach((owner, timestamp) -> {
                        out.entry(keys.key(owner));
                        out.number(timestamp);
                    }));
        }
    }

    private void add(TimerQueue queue, long time) {
        if (queue.add(scope.findOrAdd(), time)) {
            updateIndex(queue, time, true);
            scope.hold();
        }
    }

    private void delete(TimerQueue queue, long time) {
        guard.check(DESCRIPTION);
        scope.doChoreIfDue();
        int row = scope.find();
        if (row != RowPool.NONE && queue.remove(row, time)) {
            updateIndex(queue, time, false);
            scope.release();
        }
    }
}
