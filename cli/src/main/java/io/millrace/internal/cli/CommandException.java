package io.millrace.internal.cli;

/** The command cannot go on, for a reason that the message gives in the user's terms. */
final class CommandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CommandException(String message) {
        super(message);
    }
}
