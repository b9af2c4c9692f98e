package io.millrace.internal.coordinator;

import io.millrace.internal.flow.TaskStoppedException;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.recovery.CheckpointHome;
import io.millrace.internal.task.JobScope;
import io.millrace.internal.task.Task;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;

/**
 * Takes the checkpoints of one attempt at a job, one at a time, on a thread that also writes them. A job that needs
 * none never starts that thread, and nor does one that runs inline, whose caller takes the same steps itself.
 *
 * <p>A savepoint is a checkpoint like any other, which is then copied. So a restart never goes back to before one, and
 * sinks can commit with it.
 */
public final class Coordinator {
    public static final String NAME = "its checkpoints";

    private final String jobName;
    private final JobScope job;
    private final TaskLine line;
    private final Schedule schedule;
    private final Checkpointer checkpointer;
    private final Thread thread;
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
    private boolean closed;

    public Coordinator(Plan plan, JobScope job, CheckpointHome home, List<Task> tasks) {
        this.jobName = plan.graph().name();
        this.job = job;
        this.line =
                new TaskLine(tasks, job, plan.graph().settings().durability().timeoutMillis());
        this.schedule = new Schedule(plan.graph().settings().durability());
        this.checkpointer = new Checkpointer(plan, job, home, line, schedule, this::refuseWaiting);
        this.thread = new Thread(this::run, "millrace checkpoints of " + jobName);
    }

    public synchronized void start() {
        if (job.takesLastCheckpoint()) {
            startThread();
        }
    }

    /** Any thread may ask, at any time. */
    public void request(Request request) {
        synchronized (this) {
            if (!closed) {
                startThread();
                requests.add(request);
                job.reports().wake();
                return;
            }
        }
        request.refuse(jobIsOver());
    }

    /** Ends the coordinator, once the tasks have ended, and returns its thread for the caller to wait for. */
    public synchronized Thread close() {
        closed = true;
        line.close();
        return thread;
    }

    public boolean owns(Thread other) {
        return thread.equals(other);
    }

    /** Takes the place of {@link #start} once the tasks are open. {@code turn} has them obey their orders. */
    public void startInline(LongConsumer turn) throws InterruptedException, IOException {
        line.runTasksWith(turn);
        begin();
    }

    /** How long it is until {@link #takeScheduled} should be called. Only for a job that runs inline. */
    public long nanosUntilDue() throws InterruptedException {
        line.catchUp();
        return checkpointer.hasTakenTheLast() ? Long.MAX_VALUE : nanosUntilScheduled();
    }

    /** Only for a job that runs inline. */
    public void takeScheduled() throws Exception {
        checkpointer.takeScheduled();
    }

    /** Returns once the request has its answer. Only for a job that runs inline. */
    public void serve(Request request) throws Exception {
        checkpointer.serve(request);
    }

    private void begin() throws InterruptedException, IOException {
        // A checkpoint that waited for a long restore could time out, and then do so after each restart.
        line.awaitOpening();
        // Its files take no room on the disk once retention has removed them.
        job.start().close();
        schedule.begin();
    }

    private long nanosUntilScheduled() {
        return schedule.nanosUntilDue(line.haveAllEnded() && line.gone.isEmpty());
    }

    private void startThread() {
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
    }

    private void run() {
        Request request = null;
        try {
            begin();
            while (!checkpointer.hasTakenTheLast()) {
                request = requests.poll();
                long nanosUntilDue = nanosUntilScheduled();
                if (request != null) {
                    checkpointer.serve(request);
                } else if (nanosUntilDue <= 0) {
                    checkpointer.takeScheduled();
                } else {
                    line.await(nanosUntilDue);
                }
            }
        } catch (Throwable e) {
            if (!(e instanceof TaskStoppedException)) {
                job.outcome().fail(NAME, e);
            }
        } finally {
            job.reports().close();
            close();
            if (request != null) {
                request.refuse(jobIsOver());
            }
            refuseWaiting(jobIsOver());
        }
    }

    private void refuseWaiting(Exception reason) {
        for (Request waiting = requests.poll(); waiting != null; waiting = requests.poll()) {
            waiting.refuse(reason);
        }
    }

    private IllegalStateException jobIsOver() {
        return new IllegalStateException(
                "Job \"" + jobName + "\" ended, failed or began to restart before the snapshot was complete.",
                job.outcome().toException());
    }
}
