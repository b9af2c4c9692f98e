package io.millrace.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.reflect.GenericTypes;
import io.millrace.internal.snapshot.HeapSection;
import io.millrace.internal.snapshot.KeyTypeCheck;
import io.millrace.internal.snapshot.Share;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.testing.BareContext;
import io.millrace.internal.testing.HeapSnapshots;
import io.millrace.state.RestoreRefusedException;
import io.millrace.state.State;
import io.millrace.types.TypeInformation;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** One operator's keyed state outside any job, under a clock that the test moves. */
final class StateRig extends BareContext implements ProcessingClock, AutoCloseable {
    final MemoryBudget budget = new MemoryBudget(1 << 28);
    KeyScope scope;
    StateStore store;
    long now = 1_000;

    private final KeyFormat format;
    private final CodecRegistry codecs;
    private StateResources resources;
    private final List<ManualAlarm> alarms = new ArrayList<>();
    private final List<AutoCloseable> toClose = new ArrayList<>();

    StateRig() {
        this(KeyFormat.LONG, new CodecRegistry(Map.of()));
    }

    StateRig(KeyFormat format, CodecRegistry codecs) {
        this.format = format;
        this.codecs = codecs;
        start();
    }

    /** Freezes all state, between records. */
    Snapshot freeze() throws Exception {
        scope.leave();
        return HeapSnapshots.freeze(resources);
    }

    /** Takes a snapshot, which is written only after all state has been cleared. */
    List<HeapSection> saveAndClear() throws Exception {
        try (Snapshot snapshot = freeze()) {
            for (int row = 0; row < scope.rowLimit(); row++) {
                if (scope.isHeld(row)) {
                    scope.enter(row);
                    store.clearAll();
                    scope.leave();
                }
            }
            assertThat(scope.size()).isZero();
            return HeapSnapshots.write(snapshot);
        }
    }

    /** Becomes a fresh operator with the state of this one. */
    void restart() throws Exception {
        restore(HeapSnapshots.WHOLE, List.of(saveAndClear()), GenericTypes.unknown());
    }

    /** Becomes a fresh operator with its share of a snapshot. */
    void restore(Share share, List<List<HeapSection>> saved, TypeInformation<?> keyType) throws Exception {
        resources.close();
        assertThat(budget.usedBytes()).isZero();
        alarms.clear();
        start();
        resources.register(new KeyTypeCheck(List.of(keyType)));
        HeapSnapshots.restore(resources, share, saved);
    }

    /** A handle that outlives restarts, since it asks for its state on each call. */
    @SuppressWarnings("unchecked")
    <S extends State> S lasting(Class<? super S> type, Function<StateStore, S> request) {
        return (S) Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> method.invoke(request.apply(store), arguments));
    }

    /** Like {@link #enter}, in the encoded format. */
    void enterObject(Object key) {
        scope.leave();
        scope.holder().setObject(key);
        scope.enter();
    }

    private void start() {
        resources = new StateResources(this, budget, codecs);
        scope = new KeyScope(Key.ofStream(format, codecs), resources.account("the keys"));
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
    public void closeLater(AutoCloseable resource) {
        toClose.add(resource);
    }

    @Override
    public ProcessingClock clock() {
        return this;
    }

    @Override
    public RuntimeException fail(Throwable cause) {
        return cause instanceof RestoreRefusedException refusal ? refusal : new IllegalStateException(cause);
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
