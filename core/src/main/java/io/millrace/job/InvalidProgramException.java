package io.millrace.job;

import org.jspecify.annotations.Nullable;

/** A job cannot run as it is written. It is refused before any record is read. */
public final class InvalidProgramException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public InvalidProgramException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
