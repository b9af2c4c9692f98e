package io.millrace.internal.state;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Migration;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.keys.KeyGroups;
import io.millrace.internal.memory.Page;
import io.millrace.internal.snapshot.HeapSection;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Share;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.testing.HeapSnapshots;
import io.millrace.state.DoubleState;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.LongState;
import io.millrace.state.MapState;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;
import io.millrace.state.StateDescriptor;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.types.Types;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All kinds of state together against plain maps, through snapshots. Odd seeds give the states a time-to-live. */
class StateSnapshotTest {
    private final CodecRegistry codecs = new CodecRegistry(Map.of());
    private final List<StateRig> rigs = new ArrayList<>();
    private final Map<String, Contents> model = new HashMap<>();
    private Random random = new Random(0);
    private boolean timed;

    record Point(long x, double y) {}

    /** What one key holds. Lists stand for maps, since their order counts. */
    private record Contents(
            @Nullable Object value,
            List<Object> list,
            List<Map.Entry<Object, Object>> map,
            @Nullable Long sum,
            @Nullable Long count,
            @Nullable Double level) {
        static final Contents NONE = new Contents(null, List.of(), List.of(), null, null, null);
    }

    @AfterEach
    void closingFreesEverything() {
        rigs.forEach(StateRig::close);
        assertThat(Page.liveBytes()).isZero();
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1})
    void aRestoreAfterEachInputChangesNothing(int seed) throws Exception {
        StateRig rig = start(seed);
        for (int step = 0; step < 80; step++) {
            change(rig, key(4));
            rig.restart();
        }
        assertHolds(List.of(rig), model);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {4, 5})
    void anotherThreadWritesTheStateAsItWasWhileTheTaskGoesOn(int seed) throws Exception {
        StateRig rig = start(seed);
        for (int round = 0; round < 3; round++) {
            changeMany(List.of(rig), 8000);
            Map<String, Contents> before = new HashMap<>(model);
            Snapshot snapshot = rig.freeze();
            FutureTask<List<HeapSection>> written = new FutureTask<>(() -> {
                try (snapshot) {
                    return HeapSnapshots.write(snapshot);
                }
            });
            changeMany(List.of(rig), 50);
            new Thread(written).start();
            changeMany(List.of(rig), 4000);
            assertHolds(restore(List.of(written.get()), 1), before);
        }
        assertHolds(List.of(rig), model);
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {6, 7})
    void stateFollowsItsKeysToOtherParallelismsAndSettings(int seed) throws Exception {
        List<StateRig> subtasks = List.of(start(seed));
        for (int parallelism : new int[] {3, 2, 1}) {
            changeMany(subtasks, 4000);
            subtasks = restore(save(subtasks), parallelism);
            timed ^= parallelism == 2;
            assertHolds(subtasks, model);
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {8, 9})
    void stateThatIsNotAskedForIsCarriedOnEvenBesideSubtasksThatSwitchedItsTimeToLive(int seed) throws Exception {
        StateRig rig = start(seed);
        changeMany(List.of(rig), 3000);
        List<StateRig> subtasks = restore(save(restore(save(List.of(rig)), 2)), 3);
        timed = !timed;
        subtasks.get(1).enterObject("none");
        assertThat(read(subtasks.get(1))).isEqualTo(Contents.NONE);
        assertHolds(restore(save(subtasks), 1), model);
    }

    @Test
    void theRestOfACompositeKeyTravelsAsItems() throws Exception {
        StateRig rig = start(0);
        for (long window = 0; window < 100; window++) {
            rig.enterObject(List.of("key " + window % 10, window));
            rig.store.getLongState("n").update(window);
        }
        rig.scope.leave();
        List<HeapSection> saved;
        try (Snapshot snapshot = new Snapshot(1, false, codecs)) {
            Key stream = Key.ofStream(KeyFormat.ENCODED, codecs);
            rig.store.freeze(snapshot, (key, out) -> {
                List<?> parts = (List<?>) key.get();
                stream.setObject(parts.get(0));
                out.entry(stream);
                out.number((Long) parts.get(1));
            });
            saved = HeapSnapshots.write(snapshot);
        }
        List<StateRig> subtasks = List.of(start(0), start(0));
        for (int i = 0; i < subtasks.size(); i++) {
            Key stream = Key.ofStream(KeyFormat.ENCODED, codecs);
            Restoration from = new Restoration(rig, share(i, 2), List.of(saved), codecs, Migration.NONE);
            assertThat(StateStore.isSaved(from, "state")).isTrue();
            assertThat(StateStore.isSaved(from, "trigger state")).isFalse();
            subtasks.get(i).store.restore(from, (in, key) -> {
                boolean found = in.next(stream);
                if (found) {
                    key.setObject(List.of(stream.get(), in.number()));
                }
                return found;
            });
        }
        assertThat(subtasks.get(0).scope.size() + subtasks.get(1).scope.size()).isEqualTo(100);
        for (long window = 0; window < 100; window++) {
            StateRig owner = enter(subtasks, "key " + window % 10);
            owner.enterObject(List.of("key " + window % 10, window));
            assertThat(owner.store.getLongState("n").value()).isEqualTo(window);
        }
    }

    private StateRig start(int seed) {
        random = new Random(seed);
        timed = seed % 2 == 1;
        return newRig();
    }

    private StateRig newRig() {
        rigs.add(new StateRig(KeyFormat.ENCODED, codecs));
        return rigs.get(rigs.size() - 1);
    }

    private static Share share(int subtask, int parallelism) {
        return new Share(subtask, parallelism, KeyGroups.DEFAULT_COUNT, false);
    }

    private static List<List<HeapSection>> save(List<StateRig> subtasks) throws Exception {
        List<List<HeapSection>> saved = new ArrayList<>();
        for (StateRig subtask : subtasks) {
            saved.add(subtask.saveAndClear());
        }
        return saved;
    }

    private List<StateRig> restore(List<List<HeapSection>> saved, int parallelism) throws Exception {
        List<StateRig> subtasks = new ArrayList<>();
        for (int i = 0; i < parallelism; i++) {
            subtasks.add(newRig());
            subtasks.get(i).restore(share(i, parallelism), saved, Types.STRING);
        }
        return subtasks;
    }

    private StateRig enter(List<StateRig> subtasks, String key) {
        Key holder = subtasks.get(0).scope.holder();
        subtasks.get(0).scope.leave();
        holder.setObject(key);
        int groups = KeyGroups.DEFAULT_COUNT;
        StateRig owner = subtasks.get(KeyGroups.subtaskOf(KeyGroups.groupOf(holder, groups), groups, subtasks.size()));
        owner.enterObject(key);
        return owner;
    }

    private void assertHolds(List<StateRig> subtasks, Map<String, Contents> expected) throws Exception {
        for (Map.Entry<String, Contents> each : expected.entrySet()) {
            assertThat(read(enter(subtasks, each.getKey()))).isEqualTo(each.getValue());
        }
        subtasks.forEach(subtask -> subtask.scope.leave());
        assertThat(subtasks.stream().mapToLong(subtask -> subtask.scope.size()).sum())
                .isEqualTo(expected.values().stream()
                        .filter(each -> !each.equals(Contents.NONE))
                        .count());
    }

    private void changeMany(List<StateRig> subtasks, int count) throws Exception {
        for (int step = 0; step < count; step++) {
            String key = key(step % 4 == 0 ? 3 : 1500);
            change(enter(subtasks, key), key);
        }
    }

    private void change(StateRig rig, String key) throws Exception {
        rig.enterObject(key);
        Contents old = model.getOrDefault(key, Contents.NONE);
        Object value = old.value();
        List<Object> list = new ArrayList<>(old.list());
        Map<Object, Object> map = new LinkedHashMap<>();
        old.map().forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        Long sum = old.sum();
        Long count = old.count();
        Double level = old.level();
        Object item = item();
        String mapKey = key(6);
        switch (random.nextInt(9)) {
            case 0 -> {
                value = random.nextInt(4) == 0 ? null : item;
                value(rig).update(value);
            }
            case 1, 2 -> {
                list(rig).add(item);
                list.add(item);
            }
            case 3, 4 -> {
                map(rig).put(mapKey, random.nextInt(9) == 0 ? null : item);
                map.put(mapKey, map(rig).get(mapKey));
            }
            case 5 -> {
                map(rig).remove(mapKey);
                map.remove(mapKey);
            }
            case 6 -> {
                sum(rig).add(5L);
                sum = sum == null ? 5 : sum + 5;
            }
            case 7 -> {
                count = random.nextLong() >> random.nextInt(64);
                level = random.nextGaussian();
                rig.store.getLongState("count").update(count);
                rig.store.getDoubleState("level").update(level);
            }
            default -> {
                if (random.nextInt(key.length() < 30 ? 40 : 2) == 0) {
                    rig.store.clearAll();
                    model.put(key, Contents.NONE);
                    return;
                }
            }
        }
        model.put(key, new Contents(value, list, List.copyOf(map.entrySet()), sum, count, level));
    }

    private Contents read(StateRig rig) throws Exception {
        List<Object> list = new ArrayList<>();
        requireNonNull(list(rig).get()).forEach(list::add);
        List<Map.Entry<Object, Object>> map = new ArrayList<>();
        map(rig).entries().forEach(map::add);
        LongState count = rig.store.getLongState("count");
        DoubleState level = rig.store.getDoubleState("level");
        return new Contents(
                value(rig).value(),
                list,
                map,
                sum(rig).get(),
                count.isEmpty() ? null : count.value(),
                level.isEmpty() ? null : level.value());
    }

    private String key(int range) {
        int number = random.nextInt(range);
        return "k".repeat(number % 3 * 20) + number;
    }

    private Object item() {
        return switch (random.nextInt(4)) {
            case 0 -> random.nextLong();
            case 1 -> "x".repeat(random.nextInt(100) == 0 ? 6000 : random.nextInt(30));
            default -> new Point(random.nextLong(), random.nextDouble());
        };
    }

    private ValueState<Object> value(StateRig rig) {
        return rig.store.getState(configured(new ValueStateDescriptor<>("value")));
    }

    private ListState<Object> list(StateRig rig) {
        return rig.store.getListState(configured(new ListStateDescriptor<>("list")));
    }

    private MapState<Object, Object> map(StateRig rig) {
        return rig.store.getMapState(configured(new MapStateDescriptor<>("a \"map\"")));
    }

    private ReducingState<Long> sum(StateRig rig) {
        return rig.store.getReducingState(configured(new ReducingStateDescriptor<>("sum", Long::sum, Long.class)));
    }

    private <D extends StateDescriptor<?, ?>> D configured(D descriptor) {
        if (timed) {
            descriptor.enableTimeToLive(
                    StateTtlConfig.newBuilder(Duration.ofDays(1)).build());
        }
        return descriptor;
    }
}
