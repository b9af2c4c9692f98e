package io.millrace.internal.runner;

import io.millrace.internal.coordinator.Coordinator;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.recovery.CheckpointHome;
import io.millrace.internal.recovery.Matching;
import io.millrace.internal.recovery.StartingPoint;
import io.millrace.internal.task.Deployment;
import io.millrace.internal.task.Hosting;
import io.millrace.internal.task.JobScope;
import io.millrace.internal.task.Task;
import io.millrace.internal.text.JobLog;
import io.millrace.internal.threads.Threads;
import io.millrace.job.JobExecutionException;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.util.List;

/** One run of a job's tasks, from a snapshot or from the beginning, until they end or one fails. */
final class Attempt {
    final JobScope scope;
    final Coordinator coordinator;
    final List<Task> tasks;
    private final Supervisor supervisor;

    private Attempt(Plan plan, JobScope scope, CheckpointHome home) {
        this.tasks = Deployment.assemble(plan, scope);
        this.scope = scope;
        this.coordinator = new Coordinator(plan, scope, home, tasks);
        this.supervisor = new Supervisor(tasks, scope.outcome());
    }

    /** Finds where to start, copies the functions and puts the tasks together. The attempt must then be run. */
    static Attempt prepare(Plan plan, Hosting hosting, ClassLoader classLoader, CheckpointHome home, int number)
            throws JobExecutionException {
        String name = plan.graph().name();
        StartingPoint start;
        try {
            start = home.findStart();
        } catch (IOException | RestoreRefusedException e) {
            throw cannotStart(name, e);
        }
        Matching matching = new Matching(start, plan);
        JobScope scope = new JobScope(plan.graph(), hosting, classLoader, home, matching, number);
        try {
            for (String warning : matching.check()) {
                JobLog.warn(name, warning);
            }
            return new Attempt(plan, scope, home);
        } catch (RuntimeException | Error e) {
            release(scope);
            JobExecutionException failure = scope.outcome().toException();
            if (failure != null) {
                throw failure;
            }
            if (e instanceof RestoreRefusedException) {
                throw cannotStart(name, e);
            }
            throw e;
        }
    }

    /** Runs until the tasks have closed. What became of them is in the scope's outcome. */
    void run() {
        try {
            try {
                coordinator.start();
            } catch (OutOfMemoryError noMoreThreads) {
                // The tasks must still run, to close.
                scope.outcome().fail(Supervisor.NAME, noMoreThreads);
            }
            supervisor.run();
        } catch (Throwable e) {
            scope.outcome().failWhileClosing(Supervisor.NAME, e);
        } finally {
            release();
        }
    }

    /** Frees what the tasks shared, once they have closed. */
    void release() {
        Threads.joinUninterruptibly(coordinator.close());
        release(scope);
    }

    boolean owns(Thread thread) {
        return supervisor.owns(thread) || coordinator.owns(thread);
    }

    static void release(JobScope scope) {
        scope.reports().close();
        scope.budget().close();
        try {
            scope.start().close();
        } catch (IOException e) {
            scope.outcome().failWhileClosing(Supervisor.NAME, e);
        }
    }

    private static JobExecutionException cannotStart(String job, Throwable cause) {
        return new JobExecutionException("Job \"" + job + "\" cannot start. " + cause.getMessage(), cause);
    }
}
