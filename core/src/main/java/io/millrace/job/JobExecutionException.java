package io.millrace.job;

import org.jspecify.annotations.Nullable;

/** A job failed. The message names the operator, and the cause is what its function threw. */
public class JobExecutionException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public JobExecutionException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
