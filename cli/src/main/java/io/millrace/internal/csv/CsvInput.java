package io.millrace.internal.csv;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.csv.Lines.Line;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The data rows of a CSV file or stream, one at a time. The caller closes the stream. */
public final class CsvInput {
    private final String name;
    private final @Nullable Path file;
    private final Dialect dialect;
    private final List<String> wanted;
    private final Encoding encoding;
    private final Header header;
    private final RowParser parser;
    private long titleLines;
    private int rowWidth;

    /**
     * Reads up to the end of the header.
     *
     * @param name what messages call the input
     * @param file where the same bytes can be read again, if anywhere, to settle an ambiguous value by later ones
     * @param wanted the columns that the header must have
     */
    public CsvInput(String name, InputStream in, @Nullable Path file, Dialect dialect, List<String> wanted)
            throws IOException {
        this.name = name;
        this.file = file;
        this.dialect = dialect;
        this.wanted = List.copyOf(wanted);
        PushbackInputStream bytes = new PushbackInputStream(in, Encoding.SNIFFED_BYTES);
        encoding = Encoding.detect(name, bytes, dialect.charset());
        Lines lines = new Lines(name, encoding.newReader(bytes));
        int toSkip = dialect.skipLines();
        while (toSkip > 0 && lines.next() != null) {
            toSkip--;
        }
        header = new HeaderSearch(name, lines, wanted, dialect.delimiter()).find(encoding);
        while (requireNonNull(lines.peek(0)).number() < header.row().line()) {
            Line above = requireNonNull(lines.next());
            titleLines += above.content().isBlank() ? 0 : 1;
        }
        parser = new RowParser(name, header.delimiter(), lines::next);
        parser.next();
    }

    public Encoding encoding() {
        return encoding;
    }

    public CsvRow header() {
        return header.row();
    }

    /** The number of lines with text that were passed over in search of the header. */
    public long titleLines() {
        return titleLines;
    }

    /** One of the wanted columns. */
    public CsvColumn column(String columnName) {
        List<Integer> positions = header.positionsOf(columnName);
        if (positions.size() != 1) {
            throw problem(
                    header.row(),
                    positions.size() + " columns are called " + Cells.show(columnName)
                            + ". Give each a name of its own.");
        }
        return new CsvColumn(this, columnName, positions.get(0));
    }

    /** The next row, or null at the end. Empty rows and repeats of the header are passed over. */
    public @Nullable CsvRow next() {
        for (CsvRow row = parser.next(); row != null; row = parser.next()) {
            if (row.filledWidth() > 0 && !row.fields().equals(header.row().fields())) {
                checkWidth(row);
                return row;
            }
        }
        return null;
    }

    /** An error about a whole row. */
    public BadInputException problem(CsvRow row, String problem) {
        return new BadInputException(place(row) + ": " + problem);
    }

    String place(CsvRow row) {
        return name + ", line " + row.line();
    }

    char delimiter() {
        return header.delimiter();
    }

    /** Reads the file again until a row gives an answer. A stream cannot be read again, and gives none. */
    <T> @Nullable T search(Function<CsvRow, @Nullable T> question) {
        if (file == null) {
            return null;
        }
        try (InputStream in = Files.newInputStream(file)) {
            CsvInput again = new CsvInput(name, in, null, dialect, wanted);
            for (CsvRow row = again.next(); row != null; row = again.next()) {
                T answer = question.apply(row);
                if (answer != null) {
                    return answer;
                }
            }
            return null;
        } catch (IOException e) {
            throw new BadInputException("cannot read " + name + ": " + e.getMessage());
        }
    }

    /** Rows may end in empty fields that the header lacks only if all do: in one row, that is a shifted value. */
    private void checkWidth(CsvRow row) {
        int width = row.fields().size();
        int columns = header.row().fields().size();
        if (width < header.row().filledWidth() || row.filledWidth() > columns) {
            throw wrongWidth(row, "the header on line " + header.row().line() + " has " + columns);
        }
        if (rowWidth == 0) {
            rowWidth = width;
        } else if (width != rowWidth && Math.max(width, rowWidth) > header.row().filledWidth()) {
            throw wrongWidth(row, "the rows above have " + rowWidth);
        }
    }

    private BadInputException wrongWidth(CsvRow row, String expected) {
        int width = row.fields().size();
        return problem(
                row,
                "the row has " + width + (width == 1 ? " field" : " fields") + ", but " + expected
                        + ". Keep empty fields, and quote values that contain the delimiter.");
    }
}
