package io.millrace.internal.csv;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The unit of times that are written as a count, which starts in 1970 unless it is a spreadsheet's. */
public enum EpochUnit {
    S,
    MS,
    US,
    NS,
    /** Local days since 30 December 1899. */
    EXCEL;

    private static final BigDecimal EXCEL_DAY_OF_1970 = BigDecimal.valueOf(25_569);
    private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(86_400);

    /** The unit in which a count with this many digits is a date from 1973 to 2286, if there is one. */
    static @Nullable EpochUnit ofDigits(int digits) {
        return switch (digits) {
            case 9, 10 -> S;
            case 12, 13 -> MS;
            case 15, 16 -> US;
            case 18, 19 -> NS;
            default -> null;
        };
    }

    /** Fractions of a day are inexact, so they are rounded to the second that a spreadsheet shows. */
    BigDecimal toMillis(BigDecimal count) {
        return switch (this) {
            case S -> count.movePointRight(3);
            case MS -> count;
            case US -> count.movePointLeft(3);
            case NS -> count.movePointLeft(6);
            case EXCEL ->
                count.subtract(EXCEL_DAY_OF_1970)
                        .multiply(SECONDS_PER_DAY)
                        .setScale(0, RoundingMode.HALF_UP)
                        .movePointRight(3);
        };
    }
}
