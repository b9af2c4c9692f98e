package io.millrace.internal.rows;

import io.millrace.files.EpochUnit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times that are written as numbers: which texts are such counts, and of which unit. */
final class EpochCounts {
    private static final Pattern COUNT = Pattern.compile("-?(\\d{1,19})(?:[.,]\\d{1,20})?");

    /** Counts that could as well be yyyyMMddHH or yyyyMMddHHmm. */
    private static final Pattern DATE_LIKE =
            Pattern.compile("(?:19|20)\\d\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])(?:[01]\\d|2[0-4])(?:[0-5]\\d)?");

    private static final BigDecimal EXCEL_DAY_OF_1970 = BigDecimal.valueOf(25_569);
    private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(86_400);

    private EpochCounts() {}

    static boolean looksLikeDate(String count) {
        return DATE_LIKE.matcher(count).matches();
    }

    /** Programs that hold times as doubles write them like 1.5E12. */
    static String withoutExponent(String number) {
        return number.matches("-?[\\d.]{1,30}[eE][-+]?\\d{1,2}") ? new BigDecimal(number).toPlainString() : number;
    }

    /** The digits before the decimal mark, or 0 if the text is no count. */
    static int digitsOf(String text) {
        Matcher count = COUNT.matcher(text);
        return count.matches() ? count.group(1).length() : 0;
    }

    /** The unit in which a count with this many digits is a date from 1973 to 2286, if there is one. */
    static @Nullable EpochUnit unitOfDigits(int digits) {
        return switch (digits) {
            case 9, 10 -> EpochUnit.S;
            case 12, 13 -> EpochUnit.MS;
            case 15, 16 -> EpochUnit.US;
            case 18, 19 -> EpochUnit.NS;
            default -> null;
        };
    }

    /** Fractions of a day are inexact, so they are rounded to the second that a spreadsheet shows. */
    static BigDecimal toSeconds(BigDecimal count, EpochUnit unit) {
        return switch (unit) {
            case S -> count;
            case MS -> count.movePointLeft(3);
            case US -> count.movePointLeft(6);
            case NS -> count.movePointLeft(9);
            case EXCEL ->
                count.subtract(EXCEL_DAY_OF_1970).multiply(SECONDS_PER_DAY).setScale(0, RoundingMode.HALF_UP);
        };
    }
}
