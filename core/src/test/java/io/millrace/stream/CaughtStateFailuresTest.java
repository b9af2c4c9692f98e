package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.Collector;
import io.millrace.functions.KeyedProcessFunction;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.MemoryBudgetExceededException;
import io.millrace.state.StateTtlConfig;
import io.millrace.testing.Jobs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("serial")
class CaughtStateFailuresTest {
    /** The budgets differ so that the refusal comes at different places within a change. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFunctionThatCatchesAFullBudgetAndGoesOnOnlyFailsItsJob(boolean timers) {
        for (long budget = 1_050_000; budget < 1_900_000; budget += 33_000) {
            StreamExecutionEnvironment env = Jobs.env();
            env.getConfig().setMemoryBudget(budget);
            env.fromSequence(0, 1_000_000)
                    .keyBy(number -> number / 4)
                    .process(new Stubborn(timers))
                    .forEach(failure -> {});

            assertThatThrownBy(env::execute, "budget %d", budget)
                    .hasCauseInstanceOf(MemoryBudgetExceededException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aListKeepsItsElementsWhenAnUpdateIsRefused(boolean expiring) throws Exception {
        ListStateDescriptor<Object> descriptor = list(expiring);
        DataStream<String> lists = Jobs.env()
                .fromData("key")
                .keyBy(key -> key)
                .process(new KeyedProcessFunction<String, String, String>() {
                    @Override
                    public void processElement(String key, Context context, Collector<String> out) throws Exception {
                        ListState<Object> list = getRuntimeContext().getListState(descriptor);
                        list.update(List.of(1, 2));
                        assertThatThrownBy(() -> list.update(List.of(3, Locale.ROOT)))
                                .hasMessageContaining("no codec");
                        list.add(4);
                        out.collect(list.get().toString());
                        list.update(List.of(5, 6));
                        out.collect(list.get().toString());
                        list.update(List.of());
                        out.collect(list.get().toString());
                    }
                });

        assertThat(Jobs.run(lists)).containsExactly("[1, 2, 4]", "[5, 6]", "[]");
    }

    /** A thousand elements take several chunks of a list, and one fits in its last. */
    @ParameterizedTest
    @CsvSource({"false, 1", "false, 1000", "true, 1", "true, 1000"})
    void aListTakesNoneOfTheElementsIfOneIsRefused(boolean expiring, int sound) throws Exception {
        ListStateDescriptor<Object> descriptor = list(expiring);
        DataStream<String> lists = Jobs.env()
                .fromData(1, 2, 3)
                .keyBy(number -> "key")
                .process(new KeyedProcessFunction<String, Integer, String>() {
                    @Override
                    public void processElement(Integer number, Context context, Collector<String> out)
                            throws Exception {
                        ListState<Object> list = getRuntimeContext().getListState(descriptor);
                        List<Object> refused = new ArrayList<>(Collections.nCopies(sound, 0));
                        refused.add(Locale.ROOT);
                        assertThatThrownBy(() -> list.addAll(refused)).hasMessageContaining("no codec");
                        out.collect(list.get().toString());
                        list.addAll(List.of(number, -number));
                    }
                });

        assertThat(Jobs.run(lists)).containsExactly("[]", "[1, -1]", "[1, -1, 2, -2]");
    }

    private static ListStateDescriptor<Object> list(boolean expiring) {
        ListStateDescriptor<Object> descriptor = new ListStateDescriptor<>("list");
        if (expiring) {
            descriptor.enableTimeToLive(
                    StateTtlConfig.newBuilder(Duration.ofHours(1)).build());
        }
        return descriptor;
    }

    /** Undoes each change that fails, and carries on. */
    private static final class Stubborn extends KeyedProcessFunction<Long, Long, Long> {
        private static final MapStateDescriptor<Long, Long> ENTRIES = new MapStateDescriptor<>("entries");

        private final boolean timers;

        Stubborn(boolean timers) {
            this.timers = timers;
        }

        @Override
        public void processElement(Long number, Context context, Collector<Long> out) {
            for (long item = 8 * number; item < 8 * (number + 1); item++) {
                if (!change(context, item, true)) {
                    change(context, item, false);
                }
            }
        }

        private boolean change(Context context, long item, boolean add) {
            try {
                if (timers && add) {
                    context.timerService().registerEventTimeTimer(item);
                } else if (timers) {
                    context.timerService().deleteEventTimeTimer(item);
                } else if (add) {
                    getRuntimeContext().getMapState(ENTRIES).put(item, item);
                } else {
                    getRuntimeContext().getMapState(ENTRIES).clear();
                }
                return true;
            } catch (Exception e) {
                return false;
            }
        }
    }
}
