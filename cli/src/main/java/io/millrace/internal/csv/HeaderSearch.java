package io.millrace.internal.csv;

import io.millrace.internal.csv.Lines.Line;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header and the delimiter together: they are the first line and the delimiter that give all the wanted
 * columns. Whatever stands above is a title.
 */
final class HeaderSearch {
    private static final int MAX_LINES = 50;
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"#])\"?");
    private static final Pattern NUMBER_OR_DATE = Pattern.compile("\\d[-\\d.,:/ TZ+]*");

    private final String file;
    private final Lines lines;
    private final List<String> wanted;
    private final Comparator<Header> likelihood;
    private List<Character> delimiters;

    HeaderSearch(String file, Lines lines, List<String> wanted, @Nullable Character delimiter) {
        this.file = file;
        this.lines = lines;
        this.wanted = wanted;
        delimiters = delimiter == null ? List.of(',', ';', '\t', '|') : List.of(delimiter);
        likelihood = Comparator.<Header>comparingInt(
                        header -> -header.missing(wanted).size())
                .thenComparingInt(header -> header.row().filledWidth());
    }

    /** Returns the header, and leaves it and all that is above it unread. */
    Header find(Encoding encoding) {
        Header best = null;
        for (int ahead = 0; ahead < MAX_LINES; ahead++) {
            Line line = lines.peek(ahead);
            if (line == null) {
                break;
            }
            Matcher hint = EXCEL_HINT.matcher(line.content());
            if (delimiters.size() > 1 && hint.matches()) {
                delimiters = List.of(hint.group(1).charAt(0));
                continue;
            }
            for (char delimiter : delimiters) {
                Header candidate = parse(ahead, delimiter);
                if (candidate != null && (best == null || likelihood.compare(candidate, best) > 0)) {
                    best = candidate;
                }
            }
            if (best != null && best.missing(wanted).isEmpty()) {
                return best;
            }
        }
        throw new BadInputException(file + explain(best, encoding));
    }

    private @Nullable Header parse(int ahead, char delimiter) {
        int[] next = {ahead};
        try {
            CsvRow row = new RowParser(file, delimiter, () -> lines.peek(next[0]++)).next();
            return row == null || row.filledWidth() == 0 || isLabelledValue(row) ? null : new Header(row, delimiter);
        } catch (RowParser.MalformedRowException e) {
            return null;
        }
    }

    /** Exports put lines such as "Date,2024-05-01" above a header that has a column of the same name. */
    private boolean isLabelledValue(CsvRow row) {
        return row.filledWidth() == 2
                && NUMBER_OR_DATE.matcher(row.fields().get(1)).matches()
                && !wanted.contains(row.fields().get(1));
    }

    private String explain(@Nullable Header best, Encoding encoding) {
        if (best == null) {
            return lines.peek(0) == null ? " is empty." : " has no header: a line that names the columns.";
        }
        if (best.row().text().startsWith("{")) {
            return " looks like JSON, and only CSV can be read.";
        }
        String problem = " has no column " + Cells.show(best.missing(wanted).get(0)) + ".\nLine "
                + best.row().line() + " has these: " + best.describeColumns() + ".";
        if (best.row().isGarbled()) {
            return problem + " That line " + encoding.mismatch();
        }
        return best.row().filledWidth() == 1 ? problem + " If that is several, give --delimiter." : problem;
    }
}
