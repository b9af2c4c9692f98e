package io.millrace.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.reflect.GenericTypes;
import io.millrace.internal.snapshot.HeapSection;
import io.millrace.internal.testing.HeapSnapshots;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.MapState;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.RestoreRefusedException;
import io.millrace.state.StateDescriptor;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.types.Tuple1;
import io.millrace.types.Tuple2;
import io.millrace.types.TypeInformation;
import io.millrace.types.Types;
import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens to restored state when the job has changed. */
class ChangedStateTest {
    private final StateRig rig = new StateRig(KeyFormat.ENCODED, new CodecRegistry(Map.of()));

    sealed interface Party permits Person, Firm {}

    record Person(String name) implements Party {}

    record Firm(long number) implements Party {}

    record Account(String name) {}

    record Pair<A, B>(A first, B second) {}

    static Stream<Object[]> unlikeKeys() {
        return Stream.of(
                new Object[] {"a", new Account("a"), "String", "Account"},
                new Object[] {1L, 1, "Long", "Integer"},
                new Object[] {new Person("a"), new Account("a"), "Person", "Account"},
                new Object[] {Tuple2.of("a", 1L), Tuple2.of("a", 1), "Tuple2<String, Long>", "Tuple2<String, Integer>"},
                new Object[] {Tuple2.of("a", 1L), Tuple1.of("a"), "Tuple2<String, Long>", "Tuple1<String>"},
                new Object[] {new Pair<>("a", 1L), new Pair<>("a", "b"), "Pair<String, Long>", "Pair<String, String>"},
                new Object[] {List.of(1L), List.of("a"), "List<Long>", "List<String>"},
                new Object[] {Thread.State.NEW, TimeUnit.DAYS, "State", "TimeUnit"});
    }

    static Stream<Object[]> akinKeys() {
        TypeInformation<?> unknown = GenericTypes.unknown();
        return Stream.of(
                new Object[] {new Person("a"), new Firm(1), unknown},
                new Object[] {new Person("a"), new Firm(1), TypeInformation.of(Party.class)},
                new Object[] {
                    Tuple2.of("a", new Person("a")), Tuple2.of("a", new Firm(1)), TypeInformation.of(Tuple2.class)
                },
                new Object[] {Tuple2.of("a", null), Tuple2.of(null, 1), Types.TUPLE(Types.STRING, Types.INT)},
                new Object[] {ZoneId.of("Z"), ZoneId.of("Europe/Paris"), unknown},
                new Object[] {List.of(), Arrays.asList("a"), unknown},
                new Object[] {
                    new ArrayList<>(List.of(1L)), new ArrayList<>(List.of(2L)), TypeInformation.of(ArrayList.class)
                },
                new Object[] {Set.of(1L), new TreeSet<>(Set.of(2L)), Types.SET(Types.LONG)},
                new Object[] {"a", 1L, TypeInformation.of(Serializable.class)});
    }

    @AfterEach
    void free() {
        rig.close();
    }

    @ParameterizedTest(name = "{2} to {3}")
    @MethodSource("unlikeKeys")
    void aKeyOfAnotherTypeIsRefusedWhenItComes(Object old, Object changed, String was, String is) throws Exception {
        countAndRestore(GenericTypes.unknown(), old);
        assertThatThrownBy(() -> rig.enterObject(changed))
                .isInstanceOf(RestoreRefusedException.class)
                .hasMessageContaining("keyed state of \"rig\": its keys were of the type " + was
                        + " and are now of the type " + is + ".");
    }

    @Test
    void aDeclaredKeyTypeIsRefusedAtOnce() {
        assertThatThrownBy(() -> countAndRestore(Types.TUPLE(Types.STRING, Types.INT), Tuple2.of("a", 1L)))
                .isInstanceOf(RestoreRefusedException.class)
                .hasMessageContaining("Tuple2<String, Long> and are now of the type Tuple2<String, Integer>");
    }

    @Test
    void oneKeyOfAnotherClassAmongManyIsFound() {
        Object[] keys = IntStream.range(0, 1000)
                .mapToObj(n -> n == 700 ? new Firm(n) : new Person("p" + n))
                .toArray();
        assertThatThrownBy(() -> countAndRestore(TypeInformation.of(Person.class), keys))
                .hasMessageContaining("were of the type Firm");
    }

    @ParameterizedTest(name = "{0} and {1} as {2}")
    @MethodSource("akinKeys")
    void keysThatOneSelectorCanGiveAreAccepted(Object old, Object other, TypeInformation<?> declared) throws Exception {
        countAndRestore(declared, old);
        assertThat(count(other)).isEqualTo(1);
        assertThat(count(old)).isEqualTo(2);
    }

    @Test
    void keysThatWereOfSeveralTypesAllowAnother() throws Exception {
        countAndRestore(GenericTypes.unknown(), "a", 1L);
        assertThat(count(2.0)).isEqualTo(1);
        assertThat(count(1L)).isEqualTo(2);
    }

    @Test
    void anotherKindOfStateIsRefused() throws Exception {
        countAndRestore(Types.STRING, "a");
        assertThatThrownBy(() -> rig.store.getState(new ValueStateDescriptor<>("count")))
                .isInstanceOf(RestoreRefusedException.class)
                .hasMessageContaining(
                        "state \"count\" of \"rig\": it was saved as a LongState and is now asked for as a ValueState");
    }

    @Test
    void aDeclaredTypeThatTheContentsDoNotFitIsRefused() throws Exception {
        rig.enterObject("a");
        rig.store.getState(new ValueStateDescriptor<>("value", Long.class)).update(1L);
        rig.store.getListState(new ListStateDescriptor<>("list")).add(Tuple2.of("a", 1L));
        rig.store.getMapState(new MapStateDescriptor<>("map")).put("k", new Firm(1));
        // The types outlive a run that does not ask.
        rig.restart();
        rig.restart();
        assertThatThrownBy(() -> rig.store.getState(new ValueStateDescriptor<>("value", String.class)))
                .isInstanceOf(RestoreRefusedException.class)
                .hasMessageContaining(
                        "state \"value\" of \"rig\": its values were of the type Long and are now of the type String");
        assertThatThrownBy(() ->
                        rig.store.getListState(new ListStateDescriptor<>("list", Types.TUPLE(Types.STRING, Types.INT))))
                .hasMessageContaining("its values were of the type Tuple2<String, Long>");
        assertThatThrownBy(() -> rig.store.getMapState(new MapStateDescriptor<>("map", String.class, Person.class)))
                .hasMessageContaining("its values were of the type Firm");
        assertThatThrownBy(() -> rig.store.getMapState(new MapStateDescriptor<>("map", Long.class, Firm.class)))
                .hasMessageContaining("its map keys were of the type String and are now of the type Long");
        rig.enterObject("a");
        assertThat(rig.store
                        .getState(new ValueStateDescriptor<>("value", Number.class))
                        .value())
                .isEqualTo(1L);
        assertThat(rig.store
                        .getMapState(new MapStateDescriptor<>("map", String.class, Party.class))
                        .get("k"))
                .isEqualTo(new Firm(1));
    }

    @ParameterizedTest(name = "with a time-to-live now: {0}")
    @ValueSource(booleans = {false, true})
    void aMapKeyOfAnotherTypeIsRefusedThoughNoneIsDeclared(boolean timed) throws Exception {
        rig.enterObject("a");
        rig.store.getMapState(new MapStateDescriptor<>("map")).put(1L, "one");
        rig.restart();
        rig.enterObject("a");
        MapState<Integer, String> map = rig.store.getMapState(living(new MapStateDescriptor<>("map"), timed ? 100 : 0));
        assertThatThrownBy(() -> map.get(1))
                .isInstanceOf(RestoreRefusedException.class)
                .hasMessageContaining("its map keys were of the type Long and are now of the type Integer");
    }

    @ParameterizedTest(name = "from {0} ms to {1} ms")
    @CsvSource({"100, 100, 1100", "100, 5000, 6000", "5000, 400, 1400", "0, 100, 1150"})
    void aLifeIsCountedFromTheLastRenewalOrElseFromTheFirstRequest(int before, int after, long end) throws Exception {
        rig.enterObject("a");
        value(before).update("kept");
        rig.restart();
        rig.now = 1050;
        rig.enterObject("a");
        ValueState<String> state = value(after);
        rig.now = end - 1;
        assertThat(state.value()).isEqualTo("kept");
        rig.now = end;
        assertThat(state.value()).isNull();
        rig.now += Lifetimes.DELAY_MILLIS + 1;
        rig.ringAlarms();
        assertThat(rig.scope.size()).isZero();
    }

    @Test
    void switchingTheTimeToLiveOffKeepsWhatWasAliveAtTheSnapshot() throws Exception {
        rig.enterObject("expired");
        value(100).update("gone");
        rig.now += 100;
        rig.enterObject("alive");
        value(100).update("kept");
        rig.restart();
        rig.now += 1_000_000;
        assertThat(rig.ringAlarms()).isFalse();
        rig.enterObject("alive");
        assertThat(value(0).value()).isEqualTo("kept");
        assertThat(rig.scope.size()).isEqualTo(1);
    }

    @Test
    void restoredItemsAreFreedInOrderOfExpiryAndNoneIsNewerThanTheClock() throws Exception {
        List<Integer> keys = new ArrayList<>(IntStream.range(0, 600).boxed().toList());
        for (int round = 0; round < 2; round++) {
            Collections.shuffle(keys, new Random(round));
            for (int i = 0; i < keys.size(); i++) {
                rig.now = 1000L * (round * 600 + i);
                rig.enterObject(keys.get(i));
                value(10_000_000).update("v");
            }
        }
        List<HeapSection> saved = rig.saveAndClear();
        rig.now = 1_099_000;
        rig.restore(HeapSnapshots.WHOLE, List.of(saved), Types.INT);
        value(10_000_000);
        for (int i = 0; i < 500; i++) {
            rig.now = 10_600_000 + 1000L * i + Lifetimes.DELAY_MILLIS + 1;
            rig.ringAlarms();
            assertThat(rig.scope.size()).isEqualTo(i < 499 ? 599 - i : 0);
        }
    }

    private ValueState<String> value(int ttlMillis) {
        return rig.store.getState(living(new ValueStateDescriptor<>("value", String.class), ttlMillis));
    }

    private static <D extends StateDescriptor<?, ?>> D living(D descriptor, int ttlMillis) {
        if (ttlMillis > 0) {
            descriptor.enableTimeToLive(
                    StateTtlConfig.newBuilder(Duration.ofMillis(ttlMillis)).build());
        }
        return descriptor;
    }

    private void countAndRestore(TypeInformation<?> declared, Object... keys) throws Exception {
        for (Object key : keys) {
            count(key);
        }
        rig.restore(HeapSnapshots.WHOLE, List.of(rig.saveAndClear()), declared);
    }

    private long count(Object key) {
        rig.enterObject(key);
        return rig.store.getLongState("count").add(1);
    }
}
