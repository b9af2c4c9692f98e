package io.millrace.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** What an example writes to standard output. */
final class Printed {
    private Printed() {}

    static List<String> linesOf(Executable example) throws Throwable {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, UTF_8));
        try {
            example.execute();
        } finally {
            System.setOut(original);
        }
        return captured.toString(UTF_8).lines().toList();
    }
}
