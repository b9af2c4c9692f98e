package io.millrace.internal.csv;

import java.util.List;

/**
 * One record of a file.
 *
 * @param line the number of its first line, from 1
 * @param fields its values, unquoted and trimmed
 * @param text the record as it was written, with its line end
 */
public record CsvRow(long line, List<String> fields, String text) {
    /** Whether some of the row's bytes are not text in the file's encoding. */
    public boolean isGarbled() {
        return Encoding.isGarbled(text);
    }

    /** The number of fields, without the empty ones at the end. */
    int filledWidth() {
        int width = fields.size();
        while (width > 0 && fields.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
