package io.millrace.internal.process;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.BroadcastProcessFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.KeyedBroadcastProcessFunction;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.keys.KeyGroups;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.operators.Operators;
import io.millrace.internal.snapshot.HeapSection;
import io.millrace.internal.snapshot.Share;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.testing.BareContext;
import io.millrace.internal.testing.HeapSnapshots;
import io.millrace.internal.timers.AlarmClock;
import io.millrace.state.BroadcastState;
import io.millrace.state.KeyedStateStore;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ReadOnlyBroadcastState;
import io.millrace.state.RestoreRefusedException;
import io.millrace.time.TimerService;
import io.millrace.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Process operators that are replaced by fresh ones in mid-stream, against ones that run on. */
class ProcessSnapshotTest {
    private static final MapStateDescriptor<String, Long> RULES =
            new MapStateDescriptor<>("rules", String.class, Long.class);
    private static final ListStateDescriptor<Long> SEEN = new ListStateDescriptor<>("seen", Long.class);
    private static final Keying<Long> BY_TEXT =
            new Keying.ByObject<Long>(n -> "k" + n % 7, KeyFormat.ENCODED, Types.STRING);

    private final MemoryBudget budget = new MemoryBudget(1 << 26);
    private final CodecRegistry codecs = new CodecRegistry(Map.of());
    private final List<Running> started = new ArrayList<>();
    private final List<String> emitted = new ArrayList<>();
    private long now;

    @AfterEach
    void closingFreesEverything() {
        started.forEach(running -> running.resources.close());
        assertThat(budget.usedBytes()).isZero();
        budget.close();
    }

    static Stream<Object[]> operators() {
        return Stream.of(
                new Object[] {"keyed broadcast", keyedBroadcast()},
                new Object[] {"broadcast", broadcast(RULES)},
                new Object[] {
                    "rolling reduce", Operators.keyed(BY_TEXT, null, Operators.<Long>rollingReduce((a, b) -> 3 * a + b))
                });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("operators")
    void aRestoreAfterEachInputChangesNothing(String name, OperatorFactory<Long, ?> factory) throws Exception {
        List<String> unbroken = run(factory, false);
        assertThat(unbroken).hasSizeGreaterThan(40);
        assertThat(run(factory, true)).isEqualTo(unbroken);
    }

    @Test
    void timersAndBroadcastStateFollowAChangeOfParallelism() throws Exception {
        Running first = new Running(keyedBroadcast());
        first.second(5);
        LongStream.range(0, 7).forEach(n -> first.input.record(n, 100));
        first.input.watermark(50);
        List<List<HeapSection>> saved = List.of(first.save());
        emitted.clear();
        first.input.watermark(200);
        List<String> expected = List.copyOf(emitted);
        List<Running> subtasks = new ArrayList<>();
        for (int parallelism : new int[] {3, 2}) {
            subtasks.clear();
            List<List<HeapSection>> next = new ArrayList<>();
            for (int i = 0; i < parallelism; i++) {
                Share share = new Share(i, parallelism, KeyGroups.DEFAULT_COUNT, false);
                subtasks.add(new Running(keyedBroadcast(), share, saved));
                next.add(subtasks.get(i).save());
            }
            saved = next;
        }
        emitted.clear();
        subtasks.forEach(subtask -> subtask.input.watermark(200));
        assertThat(emitted).hasSize(7).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void overdueTimersWaitForTheAlarmAndThoseGivenUpAtTheEndStayGone() throws Exception {
        Running first = new Running(keyedBroadcast());
        first.input.record(1L, 100);
        List<HeapSection> running = first.save();
        first.input.end();
        List<HeapSection> ended = first.save();
        emitted.clear();
        now = 1_000_000;
        new Running(keyedBroadcast(), HeapSnapshots.WHOLE, List.of(ended)).clock.ringDueAlarms();
        Running restored = new Running(keyedBroadcast(), HeapSnapshots.WHOLE, List.of(running));
        assertThat(emitted).isEmpty();
        restored.clock.ringDueAlarms();
        assertThat(emitted).singleElement().asString().startsWith("PROCESSING_TIME 10 k1 [1]");
    }

    @Test
    void keysThatWereBoxedCanBeReadUnboxedButNotAsText() throws Exception {
        OperatorFactory<Long, Long> sum = Operators.rollingReduce(Long::sum);
        Running boxed =
                new Running(Operators.keyed(new Keying.ByObject<Long>(n -> n % 2, KeyFormat.ENCODED), null, sum));
        boxed.input.record(3L, 0);
        List<List<HeapSection>> saved = List.of(boxed.save());
        new Running(Operators.keyed(new Keying.ByLong<Long>(n -> n % 2), null, sum), HeapSnapshots.WHOLE, saved)
                .input.record(5L, 0);
        assertThat(emitted).containsExactly("3 at 0", "8 at 0");
        assertThatThrownBy(() -> new Running(Operators.keyed(BY_TEXT, null, sum), HeapSnapshots.WHOLE, saved))
                .isInstanceOf(RestoreRefusedException.class)
                .hasMessageContaining("its keys were of the type Long and are now of the type String");
    }

    @Test
    void broadcastStateOfAnotherTypeIsRefused() throws Exception {
        Running first = new Running(broadcast(RULES));
        first.second(5);
        List<List<HeapSection>> saved = List.of(first.save());
        assertThatThrownBy(() -> new Running(
                        broadcast(new MapStateDescriptor<>("rules", Long.class, Long.class)),
                        HeapSnapshots.WHOLE,
                        saved))
                .isInstanceOf(RestoreRefusedException.class)
                .hasMessageContaining("broadcast state \"rules\" of \"rig\": its map keys were of the type String");
    }

    private List<String> run(OperatorFactory<Long, ?> factory, boolean restarts) throws Exception {
        emitted.clear();
        now = 0;
        Random random = new Random(11);
        Running running = new Running(factory);
        for (int step = 0; step < 120; step++) {
            long value = random.nextInt(1000);
            switch (random.nextInt(8)) {
                case 0 -> running.input.watermark(step);
                case 1 -> running.second(value);
                case 2 -> {
                    now += 4;
                    running.clock.ringDueAlarms();
                }
                default -> running.input.record(value, step + random.nextInt(40) - 20);
            }
            if (restarts) {
                List<HeapSection> saved = running.save();
                running.resources.close();
                running = new Running(factory, HeapSnapshots.WHOLE, List.of(saved));
            }
        }
        running.input.watermark(Long.MAX_VALUE);
        return List.copyOf(emitted);
    }

    private static void changeRule(long rule, BroadcastState<String, Long> rules) throws Exception {
        if (rule % 4 == 0) {
            rules.remove("r" + rule % 5);
        } else {
            rules.put("r" + rule % 5, rule);
        }
    }

    private static String text(ReadOnlyBroadcastState<String, Long> rules) throws Exception {
        StringJoiner text = new StringJoiner(",");
        rules.immutableEntries().forEach(rule -> text.add(rule.toString()));
        return text.toString();
    }

    private static OperatorFactory<Long, String> broadcast(MapStateDescriptor<?, ?> declared) {
        return ProcessOperators.of(new Unkeyed(), List.of(declared));
    }

    private static OperatorFactory<Long, String> keyedBroadcast() {
        return (host, out) -> Operators.keyed(
                        BY_TEXT,
                        null,
                        ProcessOperators.of(
                                new Keyed(() -> requireNonNull(((Running) host.context()).state)), List.of(RULES)))
                .create(host, out);
    }

    @SuppressWarnings("serial")
    private static final class Unkeyed extends BroadcastProcessFunction<Long, Long, String> {
        @Override
        public void processElement(Long value, ReadOnlyContext context, Collector<String> out) throws Exception {
            out.collect(value + " " + context.currentWatermark() + " " + text(context.getBroadcastState(RULES)));
        }

        @Override
        public void processBroadcastElement(Long rule, Context context, Collector<String> out) throws Exception {
            changeRule(rule, context.getBroadcastState(RULES));
        }
    }

    /** Sets timers that tie, some of them in the past, and shows all that it can see. */
    @SuppressWarnings("serial")
    private static final class Keyed extends KeyedBroadcastProcessFunction<String, Long, Long, String> {
        private final Supplier<KeyedStateStore> states;

        Keyed(Supplier<KeyedStateStore> states) {
            this.states = states;
        }

        @Override
        public void processElement(Long value, ReadOnlyContext context, Collector<String> out) throws Exception {
            states.get().getListState(SEEN).add(value);
            TimerService timers = context.timerService();
            long time = requireNonNull(context.timestamp()) / 10 * 10;
            timers.deleteEventTimeTimer(time + 10);
            timers.registerEventTimeTimer(time);
            timers.registerProcessingTimeTimer(timers.currentProcessingTime() / 10 * 10 + 10);
            out.collect(value + " " + timers.currentWatermark());
        }

        @Override
        public void processBroadcastElement(Long rule, Context context, Collector<String> out) throws Exception {
            changeRule(rule, context.getBroadcastState(RULES));
            context.applyToKeyedState(SEEN, (key, seen) -> out.collect(key + " has " + seen.get()));
        }

        @Override
        public void onTimer(long time, OnTimerContext context, Collector<String> out) throws Exception {
            ListState<Long> seen = states.get().getListState(SEEN);
            out.collect(context.timeDomain() + " " + time + " " + context.getCurrentKey() + " " + seen.get() + " "
                    + text(context.getBroadcastState(RULES)));
            seen.clear();
        }
    }

    /** One subtask, restored, and the context and output of its operator. */
    private final class Running extends BareContext implements Output<Object> {
        final AlarmClock clock = new AlarmClock(() -> now, () -> {});
        final StateResources resources = new StateResources(this, budget, codecs);
        final Output<Long> input;

        @Nullable
        KeyedStateStore state;

        Running(OperatorFactory<Long, ?> factory) throws Exception {
            this(factory, HeapSnapshots.WHOLE, List.of());
        }

        @SuppressWarnings({"unchecked", "NullAway"}) // These operators read no settings.
        Running(OperatorFactory<Long, ?> factory, Share share, List<List<HeapSection>> saved) throws Exception {
            started.add(this);
            input = ((OperatorFactory<Long, Object>) factory).create(new Host(resources, null, null), this);
            HeapSnapshots.restore(resources, share, saved);
        }

        List<HeapSection> save() throws Exception {
            return HeapSnapshots.save(resources, () -> {});
        }

        @SuppressWarnings("unchecked")
        void second(long value) {
            if (input instanceof TwoInputs<Long, ?> both) {
                ((TwoInputs<Long, Long>) both).secondRecord(value, 0);
            }
        }

        @Override
        public void record(Object value, long timestamp) {
            emitted.add(value + " at " + timestamp);
        }

        @Override
        public void watermark(long watermark) {}

        @Override
        public void idle(boolean idle) {}

        @Override
        public void end() {}

        @Override
        public void bindKeyedState(KeyedStateStore store) {
            state = store;
        }

        @Override
        public ProcessingClock clock() {
            return clock;
        }
    }
}
