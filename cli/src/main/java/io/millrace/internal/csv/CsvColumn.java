package io.millrace.internal.csv;

import java.text.Normalizer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One column of an input, read as text. */
public final class CsvColumn {
    private final CsvInput input;
    private final String name;
    private final int position;

    CsvColumn(CsvInput input, String name, int position) {
        this.input = input;
        this.name = name;
        this.position = position;
    }

    /** The row's value, with accents composed so that text which looks the same is equal. */
    public String text(CsvRow row) {
        return Normalizer.normalize(cell(row), Normalizer.Form.NFC);
    }

    /** The row's value for a parser of numbers or times, or null if it is missing. */
    @Nullable
    String ascii(CsvRow row) {
        String text = Cells.toAscii(cell(row));
        return Cells.isMissing(text) ? null : text;
    }

    /** The first answer that any value of the column gives, if the input can be read ahead. */
    <T> @Nullable T search(Function<String, @Nullable T> question) {
        return input.search(row -> {
            String text = ascii(row);
            return text == null ? null : question.apply(text);
        });
    }

    boolean isCommaSeparated() {
        return input.delimiter() == ',';
    }

    /** An error whose {@code problem} continues a sentence that starts with the row's value. */
    BadInputException problem(CsvRow row, String problem) {
        return new BadInputException(input.place(row) + ", column " + name + ": "
                + Cells.show(row.fields().get(position)) + " " + problem);
    }

    private String cell(CsvRow row) {
        String text = row.fields().get(position);
        if (Encoding.isGarbled(text)) {
            throw problem(row, input.encoding().mismatch());
        }
        return text;
    }
}
