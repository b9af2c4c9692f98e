package io.millrace.job;

/** A job was cancelled before the end of its input. */
public final class JobCancellationException extends JobExecutionException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public JobCancellationException(String message) {
        super(message, null);
    }
}
