package io.millrace.internal.cli;

import java.io.IOException;
import java.io.OutputStream;

/** A stream whose failures say what could not be written, however many writers and operators they pass through. */
final class Destination extends OutputStream {
    /** The reader of the output has had enough, as {@code head} does. That is no error. */
    static final class ReaderGoneException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final String name;
    private final OutputStream out;
    private final boolean readerMayLeave;

    Destination(String name, OutputStream out, boolean readerMayLeave) {
        this.name = name;
        this.out = out;
        this.readerMayLeave = readerMayLeave;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private RuntimeException failure(IOException e) {
        return readerMayLeave
                ? new ReaderGoneException()
                : new CommandException("cannot write " + name + ": " + e.getMessage());
    }
}
