package io.millrace.internal.cli;

import io.millrace.internal.csv.DateOrder;
import io.millrace.internal.csv.DecimalMark;
import io.millrace.internal.csv.Dialect;
import io.millrace.internal.csv.EpochUnit;
import io.millrace.internal.csv.TimeFormat;
import io.millrace.internal.csv.TimePattern;
import java.nio.charset.Charset;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file does not show for itself. */
final class FormatOptions {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = Converters.ToCharset.class,
            description = "Such as windows-1252. UTF-8 and UTF-16 are recognised.")
    @Nullable
    Charset charset;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            converter = Converters.ToDelimiter.class,
            description = "Comma, semicolon, tab and | are recognised.")
    @Nullable
    Character delimiter;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Look for the header only after N lines.")
    int skipLines;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, for numbers such as 1,234.")
    @Nullable
    DecimalMark decimalMark;

    @Option(names = "--date-order", paramLabel = "dmy|mdy|ymd", description = "For dates such as 01/02/2024.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--epoch",
            paramLabel = "UNIT",
            description = "For numbers as times: s, ms, us or ns since 1970, or excel for a spreadsheet's days.")
    @Nullable
    EpochUnit epochUnit;

    @Option(
            names = "--time-format",
            paramLabel = "PATTERN",
            converter = Converters.ToTimePattern.class,
            description = "Any other spelling, such as 'dd.MM.yyyy HH.mm'.")
    @Nullable
    TimePattern timePattern;

    Dialect dialect() {
        return new Dialect(charset, delimiter, skipLines);
    }

    TimeFormat timeFormat(ZoneId zone) {
        return new TimeFormat(zone, dateOrder, epochUnit, timePattern);
    }
}
