package io.millrace.internal.coordinator;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.recovery.CheckpointHome;
import io.millrace.internal.store.Savepoints;
import io.millrace.internal.task.JobScope;
import io.millrace.internal.task.Order;
import io.millrace.internal.text.JobLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does all that goes around one {@link Round}: draining or halting, commits, the savepoint's copy, and failures. */
final class Checkpointer {
    private final Plan plan;
    private final JobScope job;
    private final CheckpointHome home;
    private final TaskLine line;
    private final Schedule schedule;
    private final boolean periodic;
    private final Consumer<Exception> refuseWaiting;
    private boolean drained;
    private boolean tookTheLast;
    private long oldestRetainedId;

    /** {@code refuseWaiting} fails the requests that have not been served yet. */
    Checkpointer(
            Plan plan,
            JobScope job,
            CheckpointHome home,
            TaskLine line,
            Schedule schedule,
            Consumer<Exception> refuseWaiting) {
        this.plan = plan;
        this.job = job;
        this.home = home;
        this.line = line;
        this.schedule = schedule;
        this.periodic = plan.graph().settings().durability().enabled();
        this.refuseWaiting = refuseWaiting;
    }

    boolean hasTakenTheLast() {
        return tookTheLast;
    }

    void takeScheduled() throws Exception {
        take(null);
    }

    void serve(Request request) throws Exception {
        line.catchUp();
        // Before draining, which cannot be undone.
        if (!prepareTarget(request)) {
            return;
        }
        if (request.then() == Request.Then.DRAIN && line.gone.isEmpty()) {
            drained = true;
            line.drain();
        }
        if (line.gone.isEmpty()) {
            take(request);
        } else {
            request.refuse(TaskLine.tasksHaveClosed());
        }
        if (line.haveAllEnded() && !line.gone.isEmpty()) {
            line.tellAll(Order.Plain.RELEASE);
        }
    }

    private static boolean prepareTarget(Request request) {
        try {
            if (request.target() != null) {
                DurableFiles.createDirectories(request.target());
            }
            return true;
        } catch (IOException e) {
            request.refuse(DurableFiles.explain("create the directory", requireNonNull(request.target()), e));
            return false;
        }
    }

    private void take(@Nullable Request request) throws Exception {
        Order.Take take = new Order.Take(
                home.nextId(),
                job.time().millis(),
                request != null && request.target() != null,
                periodic || request != null,
                request != null && request.then() == Request.Then.HALT);
        schedule.noteStart();
        Round round = new Round(plan, job, home, line, take, new Failures(take, request));
        if (round.run()) {
            schedule.noteSuccess();
            complete(take, request, round.isLast());
        } else {
            line.tellAll(new Order.Aborted(take.id()));
        }
        schedule.noteEnd();
    }

    private void complete(Order.Take take, @Nullable Request request, boolean allEnded) throws InterruptedException {
        if (!take.saves()) {
            // Nothing records this commit, so a restart after any part of it would repeat that part.
            job.outcome().forbidRestart();
        }
        line.tellAll(new Order.Completed(take, retire(take)));
        Request.Result result = request == null ? null : keep(take, request);
        boolean last = (take.holds() && result != null) || (allEnded && (drained || job.takesLastCheckpoint()));
        if (last || result != null) {
            line.awaitCommits(take.id());
        }
        if (last) {
            finish(allEnded);
        }
        if (take.holds() && !job.outcome().isStopping()) {
            line.tellAll(Order.Plain.RESUME);
        }
        if (request != null && result != null) {
            request.done().complete(result);
        }
    }

    /** Lets the job end, once all that the checkpoint covers has been committed. */
    private void finish(boolean allEnded) {
        job.outcome().forbidRestart();
        tookTheLast = true;
        if (allEnded) {
            line.tellAll(Order.Plain.RELEASE);
        } else {
            job.outcome().halt();
        }
    }

    /** Copies a savepoint to where it is wanted. If that fails, the request does, and there is no result. */
    private Request.@Nullable Result keep(Order.Take take, Request request) {
        Path target = request.target();
        try {
            Path copy = target == null ? null : Savepoints.copy(home.directory().folderOf(take.id()), target);
            return new Request.Result(take.id(), copy);
        } catch (IOException | RuntimeException e) {
            request.refuse(e);
            return null;
        }
    }

    /** Removes old checkpoints, and returns the oldest that is left. */
    private long retire(Order.Take take) {
        try {
            oldestRetainedId = take.saves() ? home.directory().retire() : take.id();
        } catch (IOException e) {
            warn("An old checkpoint could not be removed: " + e.getMessage());
        }
        return oldestRetainedId;
    }

    private void warn(String message) {
        JobLog.warn(plan.graph().name(), message);
    }

    /** What the failures of one round mean for its request and for the job. */
    private final class Failures implements Round.Listener {
        private final Order.Take take;
        private final @Nullable Request request;

        Failures(Order.Take take, @Nullable Request request) {
            this.take = take;
            this.request = request;
        }

        @Override
        public void failed(Exception cause) {
            if (take.holds()) {
                line.tellAll(Order.Plain.RESUME);
            }
            if (request != null) {
                request.refuse(cause);
            } else if (cause instanceof Round.Postponed postponed) {
                String message = postponed.getMessage() + " Until then no checkpoint is taken.";
                job.warnOnce(postponed.node, "postponed", message);
            } else {
                count("Checkpoint " + take.id() + " failed: ", cause);
            }
        }

        @Override
        public void stillHeldUp(TimeoutException cause) {
            refuseWaiting.accept(cause);
            if (periodic) {
                count("The checkpoint after " + take.id() + " cannot begin: ", cause);
            }
        }

        private void count(String what, Exception cause) {
            String message = what + (cause.getMessage() != null ? cause.getMessage() : cause);
            if (!schedule.toleratesFailure()) {
                throw job.outcome().fail(Coordinator.NAME, new IOException(message, cause));
            }
            warn(message);
        }
    }
}
