package io.millrace.job;

/**
 * Where a job runs. Give one to {@code env.setRunner}. Without that, the system property {@code millrace.runner} names
 * it: {@code embedded}, which is the default, or {@code flink}. This interface is not for users to implement.
 */
public interface JobRunner {
    /** Runs jobs in this JVM, whatever the system property says. */
    static JobRunner embedded() {
        return EmbeddedRunner.INSTANCE;
    }
}
