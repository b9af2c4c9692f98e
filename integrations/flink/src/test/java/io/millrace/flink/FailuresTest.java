package io.millrace.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.config.RestartStrategy;
import io.millrace.functions.OpenContext;
import io.millrace.functions.RichMapFunction;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobStatus;
import io.millrace.kafka.testing.Topics;
import io.millrace.stream.StreamExecutionEnvironment;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A job on Flink fails, and ends, as it does embedded. */
@SuppressWarnings("serial")
class FailuresTest {
    private static final AtomicInteger OPENED = new AtomicInteger();
    private static final AtomicInteger CLOSED = new AtomicInteger();

    @TempDir
    Path folder;

    @BeforeEach
    void reset() {
        OPENED.set(0);
        CLOSED.set(0);
        Ledger.clear();
    }

    @Test
    void aFailureNamesItsOperatorAndCommitsNothingOfAnotherBranch() {
        StreamExecutionEnvironment env = Jobs.onFlink(2);
        env.fromSequence(1, 10).map(String::valueOf).addSink(new Ledger());
        env.fromData(0)
                .map(zero -> {
                    Thread.sleep(300);
                    return 1 / zero;
                })
                .name("Divide")
                .setParallelism(1);

        assertThatThrownBy(() -> env.execute("sums"))
                .isInstanceOf(JobExecutionException.class)
                .hasMessage("Job \"sums\" failed in \"Divide\": java.lang.ArithmeticException: / by zero")
                .hasCauseInstanceOf(ArithmeticException.class);
        assertThat(Ledger.sorted()).isEmpty();
    }

    @Test
    void aRecordWithoutACodecIsNamedAndNotTriedAgain() {
        StreamExecutionEnvironment env = Jobs.onFlink(2).enableCheckpointing(1000);
        env.fromData(1)
                .map(new Counted<>())
                .setParallelism(1)
                .map(one -> new Holder(new Thread()))
                .name("Wrap")
                .setParallelism(1)
                .print();

        assertThatThrownBy(env::execute)
                .isInstanceOf(JobExecutionException.class)
                .hasMessageContainingAll("\"Wrap\"", "cross the network", "worker");
        assertThat(OPENED).hasValue(1);
    }

    @Test
    void aProgramThatWantsNoRestartsGetsNoneThoughFlinkTakesCheckpoints() {
        StreamExecutionEnvironment env =
                Jobs.on(FlinkRunner.create().with("execution.checkpointing.interval", "1 s"), 1);
        env.setRestartStrategy(RestartStrategy.none());
        env.fromData(0).map(new Counted<>()).map(zero -> 1 / zero);

        assertThatThrownBy(env::execute).hasCauseInstanceOf(ArithmeticException.class);
        assertThat(OPENED).hasValue(1);
    }

    @Test
    void cancellingClosesBlockedFunctionsAndLeavesNoThreadOfOursAndNoFile() throws Exception {
        StreamExecutionEnvironment env = Jobs.onFlink(2).enableCheckpointing(10);
        env.getConfig().setTempDirectory(folder);
        env.fromSequence(0, Long.MAX_VALUE - 1)
                .map(new Counted<>())
                .keyBy(number -> number)
                .map(number -> {
                    Thread.sleep(Long.MAX_VALUE);
                    return number;
                });

        try (JobClient job = env.executeAsync()) {
            Topics.await("the functions to open", () -> OPENED.get() == 2);
            assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.RUNNING);
            assertThatThrownBy(job::metrics)
                    .isInstanceOf(UnsupportedOperationException.class)
                    .hasMessageContaining("Flink");

            job.cancel().get();

            assertThat(job.getJobStatus().get()).isEqualTo(JobStatus.CANCELED);
            assertThatThrownBy(job::await).isInstanceOf(JobCancellationException.class);
        }
        assertThat(CLOSED).hasValue(2);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("millrace"));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aParallelismThatFlinkHasChangedIsRefused() {
        FlinkRunner adaptive = FlinkRunner.create()
                .with("jobmanager.scheduler", "adaptive")
                .with("jobmanager.adaptive-scheduler.submission.resource-stabilization-timeout", "100 ms")
                .with("taskmanager.numberOfTaskSlots", "2");
        StreamExecutionEnvironment env = Jobs.on(adaptive, 3);
        env.fromSequence(1, 10).print();

        assertThatThrownBy(env::execute).hasMessageContaining("at parallelism 2, but it was planned for 3");
    }

    private record Holder(Thread worker) {}

    private static final class Counted<T> extends RichMapFunction<T, T> {
        @Override
        public void open(OpenContext context) {
            OPENED.incrementAndGet();
        }

        @Override
        public T map(T value) {
            return value;
        }

        @Override
        public void close() {
            CLOSED.incrementAndGet();
        }
    }
}
