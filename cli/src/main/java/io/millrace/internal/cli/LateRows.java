package io.millrace.internal.cli;

import io.millrace.internal.csv.CsvInput;
import io.millrace.internal.csv.CsvRow;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Counts late rows, and copies them to a file if there is one, under the header and in the input's encoding. */
final class LateRows implements Flushable, Closeable {
    private final CsvInput input;
    private final @Nullable Writer file;
    private long count;

    LateRows(CsvInput input, @Nullable OutputStream out) throws IOException {
        this.input = input;
        file = out == null ? null : input.encoding().newWriter(out);
        copy(input.header());
    }

    void add(CsvRow row) {
        count++;
        copy(row);
    }

    long count() {
        return count;
    }

    @Override
    public void flush() throws IOException {
        if (file != null) {
            file.flush();
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private void copy(CsvRow row) {
        if (file == null) {
            return;
        }
        if (row.isGarbled()) {
            throw input.problem(
                    row,
                    "the row cannot be copied for --late, as it "
                            + input.encoding().mismatch());
        }
        try {
            file.write(row.text());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
