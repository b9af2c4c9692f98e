package io.millrace.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Makes inputs of text and bytes. */
final class Inputs {
    static final Dialect DETECTED = new Dialect(null, null, 0);

    private Inputs() {}

    static CsvInput stream(byte[] bytes, Dialect dialect, String... columns) throws IOException {
        return new CsvInput("in.csv", new ByteArrayInputStream(bytes), null, dialect, List.of(columns));
    }

    static CsvInput stream(String text, String... columns) throws IOException {
        return stream(text.getBytes(UTF_8), DETECTED, columns);
    }

    static CsvInput file(Path folder, String text, String... columns) throws IOException {
        Path file = Files.writeString(folder.resolve("in.csv"), text);
        return new CsvInput("in.csv", new ByteArrayInputStream(text.getBytes(UTF_8)), file, DETECTED, List.of(columns));
    }

    static <T> List<T> readAll(CsvInput input, Function<CsvRow, T> reader) {
        List<T> values = new ArrayList<>();
        for (CsvRow row = input.next(); row != null; row = input.next()) {
            values.add(reader.apply(row));
        }
        return values;
    }
}
