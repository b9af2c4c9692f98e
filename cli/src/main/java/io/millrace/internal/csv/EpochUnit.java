package io.millrace.internal.csv;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The unit of times that are written as a count since 1970. */
public enum EpochUnit {
    S,
    MS,
    US,
    NS;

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

    BigDecimal toMillis(BigDecimal count) {
        return switch (this) {
            case S -> count.movePointRight(3);
            case MS -> count;
            case US -> count.movePointLeft(3);
            case NS -> count.movePointLeft(6);
        };
    }
}
