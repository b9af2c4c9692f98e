package io.millrace.internal.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The three standard streams. */
record Console(InputStream in, Destination out, PrintWriter err) {
    static Console ofProcess() {
        // System.out would swallow write errors.
        FileOutputStream out = new FileOutputStream(FileDescriptor.out);
        return new Console(
                new FileInputStream(FileDescriptor.in),
                new Destination("standard output", out, isPipe(out)),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    }

    void tell(String message) {
        err.println("millrace: " + message);
    }

    /** Asks whether it can seek, since the text of a write error depends on the locale. */
    private static boolean isPipe(FileOutputStream out) {
        try {
            return out.getChannel().position() < 0;
        } catch (IOException e) {
            return true;
        }
    }
}
