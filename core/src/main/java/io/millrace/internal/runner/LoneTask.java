package io.millrace.internal.runner;

import io.millrace.internal.plan.Chain;
import io.millrace.internal.plan.Plan;
import io.millrace.internal.task.Border;
import io.millrace.internal.task.Deployment;
import io.millrace.internal.task.JobScope;
import io.millrace.internal.task.Order;
import io.millrace.internal.task.Task;
import io.millrace.internal.threads.Threads;
import io.millrace.job.JobExecutionException;
import java.util.List;

/**
 * One task of a job whose others run elsewhere. It has the threads that it would have in a job of this JVM. Whoever
 * holds it is its coordinator, and carries records between its {@link Border} and the other tasks.
 */
public final class LoneTask {
    private final JobScope scope;
    private final Task task;
    private final Thread supervisor;

    private LoneTask(JobScope scope, Task task) {
        this.scope = scope;
        this.task = task;
        this.supervisor = new Thread(this::supervise, "millrace supervisor of " + task.name());
    }

    /** Puts the task together and starts it. It takes over the scope, and frees that however it ends. */
    public static LoneTask start(Plan plan, JobScope scope, Chain chain, int index, Border border)
            throws JobExecutionException {
        LoneTask lone;
        try {
            lone = new LoneTask(scope, Deployment.assembleAlone(plan, scope, chain, index, border));
        } catch (RuntimeException | Error e) {
            Attempt.release(scope);
            JobExecutionException failure = scope.outcome().toException();
            if (failure != null) {
                throw failure;
            }
            throw e;
        }
        scope.probes().watch();
        try {
            lone.supervisor.start();
        } catch (OutOfMemoryError noMoreThreads) {
            // The task must still run, to close.
            scope.outcome().fail(Supervisor.NAME, noMoreThreads);
            lone.supervise();
        }
        return lone;
    }

    /** Whether only a change to the program or its settings can mend a failure. */
    public static boolean wouldRecur(Throwable failure) {
        return Restarter.wouldRecur(failure);
    }

    /** Any thread may call this. */
    public void tell(Order order) {
        task.tell(order);
    }

    /** Waits until the task has closed, once it has been released or stopped. */
    public void join() {
        Threads.joinUninterruptibly(supervisor);
        scope.outcome().forgetTasks();
    }

    private void supervise() {
        try {
            new Supervisor(List.of(task), scope.outcome()).run();
        } catch (Throwable e) {
            scope.outcome().failWhileClosing(Supervisor.NAME, e);
        } finally {
            Attempt.release(scope);
        }
    }
}
