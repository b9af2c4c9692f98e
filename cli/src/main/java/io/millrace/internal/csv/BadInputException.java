package io.millrace.internal.csv;

/** The input cannot be read for certain. The message is for the user, and says where and why. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadInputException(String message) {
        super(message);
    }
}
