package io.millrace.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.CodecException;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.MapState;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.StateDescriptor;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LifetimesTest {
    private final StateRig rig = new StateRig();

    @AfterEach
    void free() {
        rig.close();
    }

    @Test
    void keysThatNeverComeAgainAreFreedInBoundedStepsWithTheirPages() throws Exception {
        ValueState<String> state = rig.store.getState(expiring(new ValueStateDescriptor<>("s"), 100));
        for (int key = 0; key < 3 * Lifetimes.STEP_ITEMS; key++) {
            rig.enter(key);
            state.update("x".repeat(2000));
        }
        long fullBytes = rig.budget.usedBytes();
        rig.now += 1000;

        for (int steps = 2; steps >= 0; steps--) {
            assertThat(rig.ringAlarms()).isTrue();
            assertThat(rig.scope.size()).isEqualTo(steps * Lifetimes.STEP_ITEMS);
        }
        assertThat(rig.isAnyAlarmSet()).isFalse();
        assertThat(rig.budget.usedBytes()).isLessThan(fullBytes / 10);
    }

    @Test
    void cleanUpKeepsUpWithMoreNewItemsThanOneStepFrees() throws Exception {
        ValueState<Long> state = rig.store.getState(expiring(new ValueStateDescriptor<>("s"), 100));
        int perRound = 3 * Lifetimes.STEP_ITEMS;
        for (long key = 0; key < 30L * perRound; key++) {
            rig.enter(key);
            state.update(key);
            if (key % perRound == 0) {
                rig.now += 200;
                rig.ringAlarms();
                assertThat(rig.scope.size()).isLessThan(2 * perRound);
            }
        }
    }

    @Test
    void entriesThatExpireDuringIterationDoNotBreakIt() throws Exception {
        MapState<Integer, String> state = rig.store.getMapState(expiring(new MapStateDescriptor<>("s"), 100));
        rig.enter(1);
        state.put(1, "one");
        state.put(2, "two");
        rig.now += 50;
        state.put(3, "three");

        Iterator<Integer> keys = state.keys().iterator();
        assertThat(keys.hasNext()).isTrue();
        rig.now += 50;
        assertThat(keys.next()).isOne();
        assertThat(state.get(1)).isNull();
        state.put(1, "again");
        assertThat(keys).toIterable().containsExactly(3);
    }

    @Test
    void theLongestTimeToLiveDoesNotOverflow() throws Exception {
        ValueState<Long> state = rig.store.getState(expiring(new ValueStateDescriptor<>("s"), Long.MAX_VALUE));
        rig.enter(1);
        state.update(5L);
        rig.now = Long.MAX_VALUE - 1;

        assertThat(state.value()).isEqualTo(5);
        assertThat(rig.isAnyAlarmSet()).isFalse();
    }

    @Test
    void anElementThatCannotBeStoredLeavesTheListAsItWas() throws Exception {
        ListState<Object> state = rig.store.getListState(expiring(new ListStateDescriptor<>("s"), 100));
        rig.enter(1);
        state.add(1L);

        assertThatThrownBy(() -> state.add(Thread.currentThread())).isInstanceOf(CodecException.class);
        state.add(2L);
        assertThat(state.get()).containsExactly(1L, 2L);
    }

    @Test
    void theAlarmIsCancelledWithTheSubtask() throws Exception {
        ValueState<Long> state = rig.store.getState(expiring(new ValueStateDescriptor<>("s"), 100));
        rig.enter(1);
        state.update(5L);
        assertThat(rig.isAnyAlarmSet()).isTrue();

        rig.closeResources();
        assertThat(rig.isAnyAlarmSet()).isFalse();
    }

    @Test
    void aVisitOfAllKeysSkipsThoseWhoseStateHasExpired() throws Exception {
        ListStateDescriptor<Long> descriptor = expiring(new ListStateDescriptor<>("s"), 100);
        for (long key = 1; key <= 3; key++) {
            rig.enter(key);
            rig.store.getListState(descriptor).add(key);
            rig.now += 40;
        }
        rig.scope.leave();

        List<Long> visited = new ArrayList<>();
        rig.store.forEachKey(descriptor, (Long key, ListState<Long> state) -> visited.add(key));
        assertThat(visited).containsExactlyInAnyOrder(2L, 3L);
    }

    private static <D extends StateDescriptor<?, ?>> D expiring(D descriptor, long millis) {
        descriptor.enableTimeToLive(
                StateTtlConfig.newBuilder(Duration.ofMillis(millis)).build());
        return descriptor;
    }
}
