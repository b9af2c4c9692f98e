package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.OutputTag;
import io.millrace.functions.RichMapFunction;
import io.millrace.functions.Shared;
import io.millrace.io.SourceFunction;
import io.millrace.job.JobCancellationException;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import io.millrace.testing.Jobs;
import io.millrace.time.WatermarkStrategy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobEndTest {
    private final StreamExecutionEnvironment env = Jobs.env();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aJobThatIsOnlyClosingIsNotCancelled(boolean closeFails) throws Exception {
        Shared<CountDownLatch> closing = Shared.of(new CountDownLatch(1));
        Shared<CountDownLatch> cancelled = Shared.of(new CountDownLatch(1));
        List<Long> results = Jobs.collect(env.fromSequence(1, 3).map(new RichMapFunction<Long, Long>() {
            @Override
            public Long map(Long n) {
                return n;
            }

            @Override
            public void close() throws InterruptedException {
                closing.get().countDown();
                cancelled.get().await();
                if (closeFails) {
                    throw new IllegalStateException("cannot close");
                }
            }
        }));
        try (JobClient job = env.executeAsync()) {
            closing.get().await();
            CompletableFuture<Void> over = job.cancel();
            cancelled.get().countDown();
            over.get();
            assertThat(job.getJobStatus().get()).isEqualTo(closeFails ? JobStatus.FAILED : JobStatus.FINISHED);
        }
        assertThat(results).containsExactly(1L, 2L, 3L);
    }

    @Test
    void aSourceWhoseCancelWaitsForTheCheckpointLockIsStillInterrupted() throws Exception {
        CountDownLatch arrived = new CountDownLatch(1);
        Shared<CountDownLatch> sharedArrived = Shared.of(arrived);
        env.addSource(new CancelsUnderLock()).map(n -> {
            sharedArrived.get().countDown();
            new CountDownLatch(1).await();
            return n;
        });
        try (JobClient job = env.executeAsync()) {
            arrived.await();
            job.cancel().get();
            assertThatThrownBy(job::await)
                    .isInstanceOf(JobCancellationException.class)
                    .hasNoSuppressedExceptions();
        }
    }

    @Test
    void theResultCountsTheRecordsThatAllSubtasksSetAside() throws Exception {
        env.setParallelism(2);
        env.fromSequence(0, 999)
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Long>forMonotonousTimestamps()
                        .withTimestampAssigner((n, previous) -> n % 100 == 7 ? Long.MAX_VALUE - n : n)
                        .withMaxTimestampJump(Duration.ofHours(1), new OutputTag<Long>("too far")));
        JobExecutionResult result = env.execute();
        assertThat(result.getSkippedRecordCount()).isEqualTo(10);
        assertThat(result.getLateRecordCount()).isZero();
    }

    private static final class CancelsUnderLock implements SourceFunction<Long> {
        private static final long serialVersionUID = 1L;

        private transient volatile Object lock = new Object();
        private boolean cancelled;

        @Override
        public void run(SourceContext<Long> context) {
            Object checkpointLock = context.getCheckpointLock();
            lock = checkpointLock;
            synchronized (checkpointLock) {
                if (!cancelled) {
                    context.collect(1L);
                }
            }
        }

        @Override
        public void cancel() {
            Object checkpointLock = lock;
            synchronized (checkpointLock) {
                cancelled = true;
            }
        }
    }
}
