package io.millrace.state;

/** A job's state outgrew its memory budget. The message names the largest states and the setting to raise. */
public final class MemoryBudgetExceededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with its message. */
    public MemoryBudgetExceededException(String message) {
        super(message);
    }
}
