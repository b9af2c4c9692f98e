package io.millrace.internal.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The exact totals of some numbers. With a count of zero, the other parts mean nothing. */
record Summary(long count, BigDecimal sum, BigDecimal min, BigDecimal max) {
    static final Summary EMPTY = new Summary(0, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

    private static final int AVERAGE_DIGITS = 16;

    static Summary of(@Nullable BigDecimal number) {
        return number == null ? EMPTY : new Summary(1, number, number, number);
    }

    Summary plus(Summary other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        return new Summary(count + other.count, sum.add(other.sum), min.min(other.min), max.max(other.max));
    }

    /** Rounded to 16 significant digits, or to as many as the sum has if that is more. */
    BigDecimal average() {
        int digits = Math.max(AVERAGE_DIGITS, sum.stripTrailingZeros().precision());
        return sum.divide(BigDecimal.valueOf(count), new MathContext(digits, RoundingMode.HALF_EVEN));
    }
}
