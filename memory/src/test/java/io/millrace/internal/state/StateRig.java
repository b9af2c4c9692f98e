package io.millrace.internal.state;

import io.millrace.functions.OutputTag;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.state.KeyedStateStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** One operator's keyed state outside any job, under a clock that the test moves. */
final class StateRig implements OperatorContext, ProcessingClock, AutoCloseable {
    final MemoryBudget budget = new MemoryBudget(1 << 28);
    final KeyScope scope;
    final StateStore store;
    long now = 1_000;

    private final TaskGuard guard = new TaskGuard();
    private final StateResources resources = new StateResources(this, budget, new CodecRegistry(Map.of()));
    private final List<ManualAlarm> alarms = new ArrayList<>();
    private final List<AutoCloseable> toClose = new ArrayList<>();

    StateRig() {
        guard.enter();
        scope = new KeyScope(Key.ofStream(KeyFormat.LONG, resources.codecs()), resources.account("the keys"));
        store = StateStore.of(scope, resources);
    }

    /** Leaves the current key, if any, for this one. */
    void enter(long key) {
        scope.leave();
        scope.holder().setNumber(key);
        scope.enter();
    }

    /** Does what a task does between records, and says whether any alarm rang. */
    boolean ringAlarms() {
        scope.leave();
        boolean rang = false;
        for (ManualAlarm alarm : alarms) {
            if (alarm.time < now) {
                alarm.cancel();
                alarm.callback.accept(now);
                rang = true;
            }
        }
        return rang;
    }

    boolean isAnyAlarmSet() {
        return alarms.stream().anyMatch(alarm -> alarm.time != Long.MAX_VALUE);
    }

    void closeResources() throws Exception {
        for (AutoCloseable resource : toClose) {
            resource.close();
        }
    }

    @Override
    public void close() {
        resources.close();
        budget.close();
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public long batchTime() {
        throw new UnsupportedOperationException();
    }

    @Override
    public Alarm alarm(LongConsumer callback) {
        ManualAlarm alarm = new ManualAlarm(callback);
        alarms.add(alarm);
        return alarm;
    }

    @Override
    public String name() {
        return "rig";
    }

    @Override
    public void closeLater(AutoCloseable resource) {
        toClose.add(resource);
    }

    @Override
    public TaskGuard guard() {
        return guard;
    }

    @Override
    public ProcessingClock clock() {
        return this;
    }

    @Override
    public RuntimeException fail(Throwable cause) {
        return new IllegalStateException(cause);
    }

    @Override
    public <F> F adopt(F function) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void bindKeyedState(KeyedStateStore state) {
        throw new UnsupportedOperationException();
    }

    @Override
    public <X> Output<X> sideOutput(OutputTag<X> tag) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void countLate(long timestamp, long watermark, boolean dropped) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void warn(String message) {
        throw new UnsupportedOperationException();
    }

    private static final class ManualAlarm implements Alarm {
        final LongConsumer callback;
        long time = Long.MAX_VALUE;

        ManualAlarm(LongConsumer callback) {
            this.callback = callback;
        }

        @Override
        public void ringAfter(long wanted) {
            time = Math.min(time, wanted);
        }

        @Override
        public void cancel() {
            time = Long.MAX_VALUE;
        }
    }
}
