package io.millrace.testing;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.function.Consumer;

/** Captures what is printed or logged. */
public final class Streams {
    private Streams() {}

    public static String standardErrorOf(Callable<?> action) throws Exception {
        return capture(System.err, System::setErr, action);
    }

    public static String standardOutputOf(Callable<?> action) throws Exception {
        return capture(System.out, System::setOut, action);
    }

    private static String capture(PrintStream original, Consumer<PrintStream> set, Callable<?> action)
            throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        set.accept(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        try {
            action.call();
        } finally {
            set.accept(original);
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
