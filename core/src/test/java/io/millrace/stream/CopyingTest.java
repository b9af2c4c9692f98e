package io.millrace.stream;

import static io.millrace.testing.Jobs.env;
import static io.millrace.testing.Jobs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.Collector;
import io.millrace.functions.MapFunction;
import io.millrace.functions.Shared;
import io.millrace.job.InvalidProgramException;
import io.millrace.testing.Reading;
import io.millrace.types.Tuple1;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which records and functions are copied, and which are shared. */
class CopyingTest {
    private final int factor = 3;

    @ParameterizedTest(name = "reuse: {0}")
    @ValueSource(booleans = {false, true})
    void branchesAndTheCallersDataNeverSeeEachOthersChanges(boolean reuse) throws Exception {
        Tuple1<Integer> original = Tuple1.of(1);
        DataStream<Tuple1<Integer>> boxes = reusing(reuse)
                .fromData(List.of(original))
                .map(box -> {
                    box.f0 += 1;
                    return box;
                });
        assertThat(run(boxes.map(box -> box.f0 *= 10).union(boxes.map(box -> box.f0 += 100))))
                .containsExactly(20, 102);
        assertThat(original.f0).isEqualTo(1);
    }

    @ParameterizedTest(name = "reuse: {0}, parallelism {1}")
    @CsvSource({"false, 1", "true, 1", "true, 2"})
    void oneObjectCanBeCollectedAgainAndAgain(boolean reuse, int parallelism) throws Exception {
        DataStream<Tuple1<Long>> boxes = reusing(reuse)
                .fromData(0)
                .flatMap((Integer ignored, Collector<Tuple1<Long>> out) -> {
                    Tuple1<Long> box = Tuple1.of(0L);
                    for (; box.f0 < 3000; box.f0++) {
                        out.collect(box);
                    }
                });
        assertThat(boxes.map(box -> box).setParallelism(parallelism).executeAndCollect(5000))
                .hasSize(3000)
                .doesNotHaveDuplicates();
    }

    @Test
    void whatIsImmutableOrHasNoCodecOrMayBeReusedIsNotCopied() throws Exception {
        Object[] shared = {new Reading("a", 1, 1), new Object(), Thread.currentThread()};
        assertThat(run(env().fromData(shared).map(each -> each).startNewChain()))
                .zipSatisfy(
                        List.of(shared),
                        (result, original) -> assertThat(result).isSameAs(original));

        Shared<Tuple1<Integer>> box = Shared.of(Tuple1.of(1));
        assertThat(run(reusing(true).fromData(0).map(n -> box.get()).filter(each -> true))
                        .get(0))
                .isSameAs(box.get());
    }

    @Test
    void eachSubtaskHasItsOwnFunctionAndTheOriginalIsUntouched() throws Exception {
        List<Long> seen = new ArrayList<>();
        assertThat(run(env().setParallelism(2).fromSequence(1, 4).map(n -> {
                    seen.add(n);
                    return seen.size();
                })))
                .containsExactlyInAnyOrder(1, 2, 1, 2);
        assertThat(seen).isEmpty();
    }

    @Test
    void aSharedHandleReachesOneLiveObjectFromAllSubtasks() throws Exception {
        Shared<Queue<Object>> live = Shared.of(new ConcurrentLinkedQueue<>(List.of(new Object())));
        run(env().setParallelism(3).fromSequence(1, 9).filter(n -> live.get().add(n)));
        assertThat(live.get()).hasSize(10);
    }

    @Test
    void aFunctionThatCannotBeSerializedRunsAloneAndIsRefusedInParallel() throws Exception {
        MapFunction<Long, Long> usesThisTest = new MapFunction<>() {
            @Override
            public Long map(Long n) {
                return new Object() {
                    final long product = n * factor();
                }.product;
            }
        };
        assertThat(run(env().fromSequence(1, 2).map(usesThisTest))).containsExactly(3L, 6L);
        assertThatThrownBy(() -> run(env().setParallelism(2)
                        .fromSequence(1, 2)
                        .keyBy(n -> n)
                        .map(usesThisTest)
                        .name("scale")))
                .isInstanceOf(InvalidProgramException.class)
                .hasMessageContainingAll("\"scale\"", CopyingTest.class.getName(), "Shared.of");
    }

    @Test
    void anAnonymousFunctionThatDoesNotUseItsEnclosingObjectIsCopiedWithoutIt() throws Exception {
        assertThat(run(env().setParallelism(2).fromSequence(1, 2).map(new MapFunction<Long, Long>() {
                    @Override
                    public Long map(Long n) {
                        return -n;
                    }
                })))
                .containsExactlyInAnyOrder(-1L, -2L);
    }

    @Test
    void transientFieldsOfACopyAreEmptyUnlessSerializationWouldFillThem() throws Exception {
        assertThat(run(env().fromSequence(1, 1).map(new Transient()))).containsExactly(0);
        assertThat(run(env().fromSequence(1, 1).map(new Refilled()))).containsExactly(7);
        assertThat(run(env().fromSequence(1, 1).map(new Resolved()))).containsExactly(5);
        assertThat(run(env().fromSequence(1, 1).map(new Constructed()))).containsExactly(3);
    }

    private static class Transient implements MapFunction<Long, Integer> {
        transient int value = 5;

        @Override
        public Integer map(Long unused) {
            return value;
        }
    }

    private static final class Refilled extends Transient {
        private void readObject(ObjectInputStream unused) {
            value = 7;
        }
    }

    private static final class Resolved extends Transient {
        Object readResolve() {
            return new Transient();
        }
    }

    static class NotSerializable {
        transient int value = 3;
    }

    private static final class Constructed extends NotSerializable implements MapFunction<Long, Integer> {
        @Override
        public Integer map(Long unused) {
            return value;
        }
    }

    private int factor() {
        return factor;
    }

    private static StreamExecutionEnvironment reusing(boolean reuse) {
        StreamExecutionEnvironment env = env();
        if (reuse) {
            env.getConfig().enableObjectReuse();
        }
        return env;
    }
}
