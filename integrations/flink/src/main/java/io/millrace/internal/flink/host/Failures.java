package io.millrace.internal.flink.host;

import io.millrace.internal.runner.LoneTask;
import io.millrace.job.JobExecutionException;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Puts a task's failures to Flink, so that it restarts the job only where the embedded runner would. */
final class Failures {
    private Failures() {}

    static Exception of(JobExecutionException failure, boolean mayRestart) {
        return mayRestart && !LoneTask.wouldRecur(failure) ? failure : new SuppressRestartsException(failure);
    }

    static Exception ofStart(String jobName, Exception cause) {
        return of(
                new JobExecutionException("Job \"" + jobName + "\" cannot start. " + cause.getMessage(), cause), true);
    }
}
