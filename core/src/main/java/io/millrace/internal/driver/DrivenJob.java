package io.millrace.internal.driver;

import io.millrace.embed.InlineInput;
import io.millrace.embed.OperatorView;
import io.millrace.embed.PushSource;
import io.millrace.functions.OutputTag;
import io.millrace.internal.batch.BatchMode;
import io.millrace.internal.durations.Durations;
import io.millrace.internal.graph.JobGraph;
import io.millrace.internal.runner.InlineRun;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.JobStatus;
import io.millrace.metrics.JobMetrics;
import io.millrace.test.JobDriver;
import io.millrace.test.TestOutput;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A job under a test's driver. Each call acts on the inline job, and then gives it turns until it rests. */
public final class DrivenJob implements JobDriver {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Rewiring rewiring;
    private final boolean batch;
    private final ManualTime time = new ManualTime(PATIENCE);
    private @Nullable InlineRun run;

    /** Why the job will never start, if it will not. */
    private @Nullable RuntimeException unstartable;

    private boolean closed;

    public DrivenJob(JobGraph graph, boolean batch) {
        this.rewiring = new Rewiring(graph, this::settleIfRunning);
        this.batch = batch;
    }

    @Override
    public JobDriver keep(String name) {
        rewiring.keep(name);
        return this;
    }

    @Override
    public JobDriver startClockAt(long millis) {
        rewiring.requireNotStarted("startClockAt");
        time.set(millis);
        return this;
    }

    @Override
    public <T> InlineInput<T> input(PushSource<T> source) {
        return new DrivenInput<>(this, rewiring.inputNodes().reading(source).uid());
    }

    @Override
    public <T> InlineInput<T> input(String name) {
        return new DrivenInput<>(this, rewiring.inputNodes().named(name).uid());
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> TestOutput<T> output(String name) {
        return (TestOutput<T>) rewiring.output(name);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> TestOutput<T> sideOutput(OutputTag<T> tag) {
        return (TestOutput<T>) rewiring.sideOutput(tag);
    }

    @Override
    public long currentTime() {
        return time.millis();
    }

    @Override
    public void advanceClock(Duration duration) {
        advanceClockTo(Math.addExact(time.millis(), Durations.nonNegativeMillis(duration, "The clock's advance")));
    }

    @Override
    public void advanceClockTo(long millis) {
        if (millis < time.millis()) {
            throw new IllegalArgumentException(
                    "The clock is at " + time.millis() + ", and cannot go back to " + millis + ".");
        }
        InlineRun job = settled();
        while (job.status() == JobStatus.RUNNING) {
            long nextAlarm = job.nextAlarm();
            if (nextAlarm >= millis) {
                break;
            }
            time.set(Math.max(time.millis(), nextAlarm + 1));
            settle(job);
        }
        time.set(millis);
    }

    @Override
    public void crash() {
        settled().crash();
    }

    @Override
    public void restore() {
        InlineRun job = started();
        job.restore();
        settle(job);
    }

    @Override
    public boolean poll() {
        InlineRun job = started();
        boolean progressed = job.poll();
        settle(job);
        return progressed;
    }

    @Override
    public boolean poll(Duration timeout) throws InterruptedException {
        InlineRun job = started();
        time.beginCall(false);
        boolean progressed = job.poll(timeout);
        settle(job);
        return progressed;
    }

    @Override
    public long checkpoint() {
        return act(InlineRun::checkpoint);
    }

    @Override
    public Path savepoint(@Nullable Path directory) {
        return act(job -> job.savepoint(directory));
    }

    @Override
    public Path stopWithSavepoint(boolean advanceToEndOfEventTime, @Nullable Path directory) {
        return act(job -> job.stopWithSavepoint(advanceToEndOfEventTime, directory));
    }

    @Override
    public JobExecutionResult finish() throws InterruptedException {
        return settled().finish();
    }

    @Override
    public JobStatus status() {
        if (run != null) {
            return run.status();
        }
        return unstartable != null ? JobStatus.FAILED : closed ? JobStatus.CANCELED : JobStatus.RUNNING;
    }

    @Override
    public JobMetrics metrics() {
        return running().metrics();
    }

    @Override
    public OperatorView query(String operator) {
        return settled().query(operator);
    }

    @Override
    public CompletableFuture<JobExecutionResult> getJobExecutionResult() {
        return running().getJobExecutionResult();
    }

    @Override
    public void close() {
        closed = true;
        if (run != null) {
            run.close();
        }
    }

    /** Acts on the job when it is at rest, and returns when it is again. */
    <R> R act(Function<InlineRun, R> action) {
        InlineRun job = settled();
        R result = action.apply(job);
        settle(job);
        return result;
    }

    private InlineRun settled() {
        InlineRun job = started();
        settle(job);
        return job;
    }

    private InlineRun started() {
        time.beginCall(true);
        return running();
    }

    private InlineRun running() {
        if (run == null) {
            run = start();
        }
        return run;
    }

    private InlineRun start() {
        if (closed) {
            throw new IllegalStateException("The driver has been closed.");
        }
        if (unstartable == null) {
            try {
                JobGraph graph = rewiring.fix();
                return InlineRun.startByHand(batch ? BatchMode.rewrite(graph) : graph, time, rewiring.inputs());
            } catch (JobExecutionException e) {
                unstartable = new IllegalStateException(e.getMessage(), e);
            } catch (RuntimeException e) {
                unstartable = e;
            }
        }
        throw unstartable;
    }

    /** Reading an output starts the job, since a kept source may have records for it. */
    private void settleIfRunning() {
        if (status() == JobStatus.RUNNING) {
            settled();
        }
    }

    private void settle(InlineRun job) {
        do {
            time.beginCall(true);
            if (Thread.currentThread().isInterrupted()) {
                throw new IllegalStateException("Interrupted while the job was running. If it never comes to rest, a"
                        + " kept source may be endless, or a timer may keep setting another that is due.");
            }
        } while (job.status() == JobStatus.RUNNING && job.poll());
    }
}
