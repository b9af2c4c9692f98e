package io.millrace.stream;

import static io.millrace.testing.Jobs.env;
import static io.millrace.testing.Jobs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.Collector;
import io.millrace.functions.OpenContext;
import io.millrace.functions.RichMapFunction;
import io.millrace.functions.Shared;
import io.millrace.io.SinkFunction;
import io.millrace.job.CloseableIterator;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import io.millrace.testing.Endless;
import io.millrace.testing.LeavesNothingBehind;
import io.millrace.testing.Waiting;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.TumblingEventTimeWindows;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobLifeTest {
    private final List<String> events = new CopyOnWriteArrayList<>();

    @Test
    void functionsOpenFromTheSinkBackAndCloseFromTheSourceOn() throws Exception {
        StreamExecutionEnvironment env = env();
        env.fromData(1L).map(logged("first", "")).map(logged("second", "")).addSink(new Finishing(events));
        env.execute();

        assertThat(events).containsExactly("open second", "open first", "finish", "close first", "close second");
    }

    @ParameterizedTest(name = "in {0}, with {1} subtasks")
    @CsvSource({"open, 1", "map, 1", "close, 1", "open, 3", "map, 3", "close, 3"})
    void aFunctionThatThrowsFailsTheJobByNameAndAllThatWasOpenedIsClosed(String where, int parallelism) {
        StreamExecutionEnvironment env = env().setParallelism(parallelism);
        env.fromSequence(1, where.equals("close") ? 100 : Long.MAX_VALUE)
                .map(logged("before", ""))
                .keyBy(n -> n % 100)
                .sum(0)
                .map(logged("culprit", where))
                .name("the culprit")
                .rebalance()
                .map(logged("after", ""));

        assertThatThrownBy(() -> env.execute("orders"))
                .isExactlyInstanceOf(JobExecutionException.class)
                .hasMessageStartingWith("Job \"orders\" failed in \"the culprit\"")
                .cause()
                .isExactlyInstanceOf(IOException.class)
                .hasMessage(where);
        for (String name : List.of("before", "culprit", "after")) {
            assertThat(Collections.frequency(events, "close " + name))
                    .isEqualTo(Collections.frequency(events, "open " + name));
        }
    }

    @Test
    void anErrorFailsTheJobLikeAnException() {
        assertThatThrownBy(
                        () -> run(env().fromData(1).filter(JobLifeTest::recurse).name("deep")))
                .hasMessageContaining("\"deep\"")
                .hasCauseInstanceOf(StackOverflowError.class);
    }

    @Test
    void aFailureThatAFunctionUpstreamSwallowsStillFailsTheJobAndNoSinkFinishes() {
        StreamExecutionEnvironment env = env();
        env.fromData(1L)
                .flatMap((Long n, Collector<Long> out) -> {
                    try {
                        out.collect(n);
                    } catch (RuntimeException swallowed) {
                        assertThat(swallowed).hasCauseInstanceOf(IOException.class);
                    }
                })
                .map(logged("culprit", "map"))
                .name("the culprit")
                .addSink(new Finishing(events));

        assertThatThrownBy(env::execute).hasMessageContaining("the culprit").hasCauseInstanceOf(IOException.class);
        assertThat(events).doesNotContain("finish");
    }

    @Test
    void aFailureWhileClosingDoesNotHideTheFirst() {
        assertThatThrownBy(() -> run(env().fromData(1L).map(logged("a", "map")).map(logged("b", "close"))))
                .hasRootCauseMessage("map")
                .satisfies(failure -> assertThat(failure.getSuppressed())
                        .extracting(Throwable::getMessage)
                        .containsExactly("close"));
    }

    @Test
    void aFailureWakesTasksThatAreBlockedOnFullRingsOrInTheirOwnCode() {
        StreamExecutionEnvironment env = env().setParallelism(2);
        env.addSource(new Endless()).keyBy(n -> n).map(n -> {
            Thread.sleep(Long.MAX_VALUE);
            return n;
        });
        env.addSource(new Waiting<>(List.of())).print();
        env.fromData(1L).map(n -> {
            Thread.sleep(100);
            throw new IOException("late");
        });

        assertThatThrownBy(env::execute).hasRootCauseMessage("late");
    }

    @Test
    void aCancelledJobFiresNoWindowsAndClosesItsFunctions() throws Exception {
        StreamExecutionEnvironment env = env();
        CountDownLatch arrived = new CountDownLatch(1);
        DataStream<Long> numbers = env.addSource(new Waiting<>(List.of(1L)))
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.<Long>noWatermarks().withTimestampAssigner((n, previous) -> n));
        numbers.windowAll(TumblingEventTimeWindows.of(Duration.ofMillis(10)))
                .sum(0)
                .map(logged("a", "map"))
                .addSink(new Finishing(events));
        numbers.forEach(n -> arrived.countDown());

        try (JobClient job = env.executeAsync()) {
            arrived.await();
            assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.RUNNING);
            job.cancel().get();
            assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.CANCELED);
            assertThatThrownBy(job::await).isInstanceOf(JobCancellationException.class);
        }
        assertThat(events).containsExactly("open a", "close a");
    }

    @Test
    void aJobCanBeClosedAtAnyMomentOfItsStart() throws Exception {
        for (int round = 0; round < 40; round++) {
            StreamExecutionEnvironment env = env().setParallelism(1 + round % 2);
            env.addSource(new Endless()).keyBy(n -> n % 10).sum(0);
            JobClient job = env.executeAsync();
            LockSupport.parkNanos(round * 50_000L);
            job.close();
            assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.CANCELED);
        }
    }

    @Test
    void closingAFinishedJobChangesNothing() throws Exception {
        StreamExecutionEnvironment env = env();
        env.fromData(1).map(n -> n);
        JobClient job = env.executeAsync();
        JobExecutionResult result = job.await();
        job.close();

        assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.FINISHED);
        assertThat(job.getJobExecutionResult().get()).isEqualTo(result);
    }

    @Test
    void aFunctionCanCloseItsOwnJob() throws Exception {
        StreamExecutionEnvironment env = env();
        CompletableFuture<JobClient> handle = new CompletableFuture<>();
        env.fromSequence(0, Long.MAX_VALUE).forEach(n -> handle.join().close());
        handle.complete(env.executeAsync());

        assertThatThrownBy(handle.get()::await).isInstanceOf(JobCancellationException.class);
    }

    @Test
    void interruptingExecuteStopsTheJob() {
        StreamExecutionEnvironment env = env();
        Thread caller = Thread.currentThread();
        AtomicBoolean once = new AtomicBoolean();
        env.addSource(new Endless()).forEach(n -> {
            if (!once.getAndSet(true)) {
                caller.interrupt();
            }
        });

        assertThatThrownBy(env::execute).isInstanceOf(InterruptedException.class);
    }

    @Test
    void resultsFromBeforeAFailureAreCollectedBeforeItIsThrown() throws Exception {
        try (CloseableIterator<Long> results =
                env().fromSequence(-2, 2).map(n -> 6 / n).executeAndCollect()) {
            assertThat(List.of(results.next(), results.next())).containsExactly(-3L, -6L);
            assertThatThrownBy(results::hasNext).hasRootCauseInstanceOf(ArithmeticException.class);
        }
    }

    @Test
    void collectingHoldsTheJobBackAndClosingTheEnvironmentEndsIt() throws Exception {
        Shared<AtomicLong> produced = Shared.of(new AtomicLong());
        try (StreamExecutionEnvironment env = env()) {
            Iterator<Long> results = env.fromSequence(0, Long.MAX_VALUE)
                    .map(n -> produced.get().incrementAndGet())
                    .executeAndCollect();
            assertThat(results.next()).isEqualTo(1);
            awaitSleep();
        }
        assertThat(produced.get().get()).isLessThan(5000);
    }

    @Test
    void anIdleJobSleeps() throws Exception {
        StreamExecutionEnvironment env = env().setParallelism(3);
        env.addSource(new Waiting<>(List.of(1L)))
                .assignTimestampsAndWatermarks(WatermarkStrategy.forMonotonousTimestamps())
                .keyBy(n -> n)
                .sum(0);
        try (JobClient job = env.executeAsync()) {
            awaitSleep();
            assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.RUNNING);
        }
    }

    @Test
    void anEnvironmentRunsOnlyWhatWasAddedSinceItsLastJob() throws Exception {
        StreamExecutionEnvironment env = env();
        DataStream<Long> doubled = env.fromSequence(1, 2).map(n -> 2 * n);
        List<Long> first = run(doubled);

        assertThatThrownBy(env::execute).hasMessageContaining("no operators");
        assertThat(run(doubled.map(n -> -n))).containsExactly(-2L, -4L);
        assertThat(first).containsExactly(2L, 4L);
    }

    @Test
    void absurdSettingsAreRefusedWhenTheJobIsBuilt() {
        assertThatThrownBy(() -> env().setParallelism(0)).hasMessageContaining("from 1 to");
        assertThatThrownBy(() -> run(env().setParallelism(200).fromSequence(1, 2)))
                .hasMessageContaining("setMaxParallelism");
        assertThatThrownBy(() -> env().getConfig().setMemoryBudget(512)).hasMessageContaining("in bytes");
        assertThatThrownBy(() -> env().getConfig().setAutoWatermarkInterval(-1)).hasMessageContaining("at least 0");
        assertThatThrownBy(() -> env().fromSequence(2, 1)).hasMessageContaining("counts up");
        assertThatThrownBy(() -> env().fromData("a", null)).hasMessageContaining("element 1");
        assertThatThrownBy(() -> env().fromData(1).union(env().fromData(2)))
                .hasMessageContaining("different environments");
        assertThatThrownBy(() -> env().addSource(new Waiting<>(List.of())).setParallelism(2))
                .hasMessageContaining("cannot run in parallel");
        assertThatThrownBy(() -> run(env().fromData(1).uid("x").map(n -> n).uid("x")))
                .hasMessageContaining("same uid");
    }

    /** Waits until every task's thread waits with no time limit, which a thread that polls never does. */
    private static void awaitSleep() throws InterruptedException {
        while (!LeavesNothingBehind.jobThreads().stream()
                .filter(thread -> !thread.getName().startsWith("millrace job"))
                .allMatch(thread -> thread.getState() == Thread.State.WAITING)) {
            Thread.sleep(5);
        }
    }

    private static boolean recurse(int depth) {
        return recurse(depth + 1) && depth > 0;
    }

    private Logged logged(String name, String failIn) {
        return new Logged(Shared.of(events), name, failIn);
    }

    private static final class Logged extends RichMapFunction<Long, Long> {
        private final Shared<List<String>> events;
        private final String name;
        private final String failIn;

        Logged(Shared<List<String>> events, String name, String failIn) {
            this.events = events;
            this.name = name;
            this.failIn = failIn;
        }

        @Override
        public void open(OpenContext context) throws IOException {
            events.get().add("open " + name);
            failIf("open");
        }

        @Override
        public Long map(Long n) throws IOException {
            failIf("map");
            return n;
        }

        @Override
        public void close() throws IOException {
            events.get().add(Thread.currentThread().isInterrupted() ? "interrupted" : "close " + name);
            failIf("close");
        }

        private void failIf(String where) throws IOException {
            if (failIn.equals(where)) {
                throw new IOException(where);
            }
        }
    }

    private static final class Finishing implements SinkFunction<Long> {
        private final Shared<List<String>> events;

        Finishing(List<String> events) {
            this.events = Shared.of(events);
        }

        @Override
        public void finish() {
            events.get().add("finish");
        }
    }
}
