package io.millrace.internal.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Prints results as CSV in UTF-8. The header waits for the first result, so an early error prints nothing. */
final class ResultWriter implements Flushable, Closeable {
    private static final Pattern FORMULA = Pattern.compile("'*+[-+=@]");
    private static final Pattern NUMBER = Pattern.compile("[-+](?:\\d++(?:[.,]\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final DateTimeFormatter BOUND = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .appendOffset("+HH:MM:ss", "+00:00")
            .toFormatter(Locale.ROOT);

    /** Spreadsheets may also split at semicolons and tabs, where a formula could then start. */
    private static final QuoteStrategy OTHER_DELIMITERS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private final CsvWriter csv;
    private final List<String> keyNames;
    private final List<Figure> figures;
    private final DateTimeFormatter bound;
    private boolean started;

    ResultWriter(OutputStream out, List<String> keyNames, List<Figure> figures, ZoneId zone) {
        csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(OTHER_DELIMITERS)
                .build(out);
        this.keyNames = keyNames;
        this.figures = figures;
        bound = BOUND.withZone(zone);
    }

    void write(WindowJob.Result result) {
        start();
        List<String> fields = new ArrayList<>();
        fields.add(bound.format(Instant.ofEpochMilli(result.startMillis())));
        fields.add(bound.format(Instant.ofEpochMilli(result.endMillis())));
        result.key().forEach(part -> fields.add(asText(part)));
        for (Figure figure : figures) {
            BigDecimal value = figure.value().apply(result.totals());
            fields.add(value == null ? "" : value.stripTrailingZeros().toPlainString());
        }
        csv.writeRecord(fields);
    }

    /** Prints the header, unless that has been done. */
    void start() {
        if (!started) {
            started = true;
            List<String> names = new ArrayList<>(List.of("window_start", "window_end"));
            keyNames.forEach(name -> names.add(asText(name)));
            figures.forEach(figure -> names.add(figure.name()));
            csv.writeRecord(names);
        }
    }

    @Override
    public void flush() throws IOException {
        csv.flush();
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    /** An apostrophe keeps a spreadsheet from running a formula. One more for '=1 keeps it apart from =1. */
    private static String asText(String value) {
        return FORMULA.matcher(value).lookingAt() && !NUMBER.matcher(value).matches() ? "'" + value : value;
    }
}
