package io.millrace.internal.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import io.millrace.internal.csv.Lines.Line;
import java.io.Reader;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns lines into rows. FastCSV is handed one line at a time, and asks for another only while a quote is open. That
 * gives each row's own text, and shows up a quote that is never closed, which FastCSV would accept.
 */
final class RowParser {
    /** The lines are readable, but they are no row with this delimiter. */
    static final class MalformedRowException extends BadInputException {
        private static final long serialVersionUID = 1L;

        MalformedRowException(String message) {
            super(message);
        }
    }

    private final String file;
    private final Supplier<@Nullable Line> lines;
    private final Iterator<String[]> parsed;
    private final StringBuilder text = new StringBuilder();
    private String unread = "";
    private int position;
    private long firstLine;

    RowParser(String file, char delimiter, Supplier<@Nullable Line> lines) {
        this.file = file;
        this.lines = lines;
        parsed = CsvReader.builder()
                .fieldSeparator(delimiter)
                .trimWhitespacesAroundQuotes(true)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(StringArrayHandler.of(limits -> limits.maxFields(Lines.MAX_CHARS + 1)), new Feed())
                .iterator();
    }

    @Nullable
    CsvRow next() {
        Line line = lines.get();
        if (line == null) {
            return null;
        }
        firstLine = line.number();
        text.setLength(0);
        offer(line);
        try {
            String[] fields = parsed.next();
            Arrays.setAll(fields, i -> Cells.trim(fields[i]));
            return new CsvRow(firstLine, Arrays.asList(fields), text.toString());
        } catch (CsvParseException e) {
            if (e.getCause() instanceof RuntimeException cause && !(cause instanceof CsvParseException)) {
                throw cause;
            }
            throw malformed("text follows a closing quote. Inside a quoted value, write each quote twice.");
        }
    }

    private void offer(Line line) {
        text.append(line.content()).append(line.end());
        unread = line.content() + '\n';
        position = 0;
    }

    private void continueQuotedValue() {
        Line line = lines.get();
        if (line == null) {
            throw malformed("a quote opens and is never closed.");
        }
        if (text.length() + line.content().length() > Lines.MAX_CHARS) {
            throw malformed("a quote is not closed within the limit of " + Lines.MAX_CHARS + " characters.");
        }
        offer(line);
    }

    private MalformedRowException malformed(String problem) {
        return new MalformedRowException(file + ", line " + firstLine + ": " + problem);
    }

    private final class Feed extends Reader {
        @Override
        public int read(char[] target, int offset, int length) {
            if (position == unread.length()) {
                continueQuotedValue();
            }
            int count = Math.min(length, unread.length() - position);
            unread.getChars(position, position + count, target, offset);
            position += count;
            return count;
        }

        @Override
        public void close() {}
    }
}
