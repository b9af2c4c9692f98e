package io.millrace.internal.store;

import java.io.IOException;

/** A file is whole, but a later version of Millrace wrote it. */
public final class NewerFormatException extends IOException {
    private static final long serialVersionUID = 1L;

    NewerFormatException(String file, long version, int known) {
        super(file + " has format version " + version + ", and this Millrace reads up to version " + known
                + ". Use the Millrace that wrote it, or a later one.");
    }
}
