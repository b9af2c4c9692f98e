package io.millrace.internal.csv;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of exact decimal numbers. It has one decimal mark throughout, which the first value that can be read in only
 * one way settles: 1,5 does, and 1,500 does not.
 */
public final class NumberColumn {
    private static final int MAX_CHARS = 400;
    private static final Pattern WITH_POINT = grammar('.', ',');
    private static final Pattern WITH_COMMA = grammar(',', '.');

    private final CsvColumn column;
    private @Nullable DecimalMark mark;

    public NumberColumn(CsvColumn column, @Nullable DecimalMark mark) {
        this.column = column;
        this.mark = mark;
    }

    /** The row's number, or null if it is missing. */
    public @Nullable BigDecimal read(CsvRow row) {
        String text = column.ascii(row);
        if (text == null) {
            return null;
        }
        if (text.length() > MAX_CHARS) {
            throw column.problem(row, "is longer than the limit for a number, " + MAX_CHARS + " characters.");
        }
        if (isWhole(text)) {
            return new BigDecimal(text);
        }
        if (mark == null) {
            mark = settle(text, row);
        }
        BigDecimal number = parse(text, mark == null ? DecimalMark.POINT : mark);
        if (number == null) {
            throw column.problem(
                    row,
                    markShownBy(text) == null
                            ? "is not a number. Correct it, or leave it empty."
                            : "is not a number with a decimal " + (mark == DecimalMark.COMMA ? "comma" : "point")
                                    + ". A column has one decimal mark throughout; see --decimal.");
        }
        return number;
    }

    /** The column's mark, or null if this value does not depend on it. */
    private @Nullable DecimalMark settle(String text, CsvRow row) {
        boolean hasMark = text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
        if (!hasMark || (parse(text, DecimalMark.POINT) == null && parse(text, DecimalMark.COMMA) == null)) {
            return null;
        }
        DecimalMark shown = markShownBy(text);
        if (shown == null) {
            shown = column.search(NumberColumn::markShownBy);
        }
        if (shown != null) {
            return shown;
        }
        if (column.isCommaSeparated() && text.indexOf(',') < 0) {
            return DecimalMark.POINT;
        }
        throw column.problem(
                row,
                "may have a decimal mark or a thousands separator. Say which is the decimal mark:"
                        + " --decimal point or --decimal comma.");
    }

    private static @Nullable DecimalMark markShownBy(String text) {
        if (text.length() > MAX_CHARS) {
            return null;
        }
        boolean point = parse(text, DecimalMark.POINT) != null;
        boolean comma = parse(text, DecimalMark.COMMA) != null;
        if (point == comma) {
            return null;
        }
        return point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    private static @Nullable BigDecimal parse(String text, DecimalMark mark) {
        Matcher parts = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(withLeadingSign(text));
        if (!parts.matches()) {
            return null;
        }
        StringBuilder plain = new StringBuilder(parts.group("sign"));
        parts.group("whole").chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
        plain.append('.').append(Objects.requireNonNullElse(parts.group("fraction"), ""));
        return new BigDecimal(plain.append(parts.group("exponent")).toString());
    }

    /** Accounts write -5 as (5) or as 5-. */
    private static String withLeadingSign(String text) {
        if (text.startsWith("(") && text.endsWith(")")) {
            return "-" + text.substring(1, text.length() - 1);
        }
        return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    }

    private static boolean isWhole(String text) {
        for (int i = text.length() > 1 && text.charAt(0) == '-' ? 1 : 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private static Pattern grammar(char decimal, char grouping) {
        String gap = "[ '" + grouping + "]";
        String thousands = "[1-9]\\d{0,2}(?:" + gap + "\\d{3})+";
        String lakhs = "[1-9]\\d?(?:,\\d{2})+,\\d{3}";
        String whole = "\\d*|" + thousands + (grouping == ',' ? "|" + lakhs : "");
        return Pattern.compile("(?<sign>[-+]?)(?=[" + decimal + "]?\\d)(?<whole>" + whole + ")(?:[" + decimal
                + "](?<fraction>\\d*))?(?<exponent>(?:[eE][-+]?\\d{1,3})?)");
    }
}
