package io.millrace.internal.csv;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column of times. It has one order of day and month throughout, which the first day above 12 settles. */
public final class TimeColumn {
    private static final Pattern COUNT = Pattern.compile("-?(\\d{1,19})(?:[.,]\\d{1,20})?");

    /** Counts that could as well be yyyyMMddHH or yyyyMMddHHmm. */
    private static final Pattern DATE_LIKE =
            Pattern.compile("(?:19|20)\\d\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])(?:[01]\\d|2[0-4])(?:[0-5]\\d)?");

    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant END = Instant.parse("+10000-01-01T00:00:00Z");

    private final CsvColumn column;
    private final TimeFormat format;
    private @Nullable DateOrder order;
    private boolean holdsCounts;
    private long timesAtClockChanges;

    public TimeColumn(CsvColumn column, TimeFormat format) {
        this.column = column;
        this.format = format;
        order = format.dateOrder();
    }

    /** The row's time in epoch milliseconds, rounded down, unless it is missing. */
    public OptionalLong read(CsvRow row) {
        String text = column.ascii(row);
        if (text == null) {
            return OptionalLong.empty();
        }
        Instant time = parse(text, row);
        if (time.isBefore(EARLIEST) || !time.isBefore(END)) {
            throw outOfRange(row);
        }
        return OptionalLong.of(time.toEpochMilli());
    }

    /** How many of the local times so far were ones that the clocks skipped or showed twice. */
    public long timesAtClockChanges() {
        return timesAtClockChanges;
    }

    private Instant parse(String text, CsvRow row) {
        TimePattern pattern = format.pattern();
        if (pattern != null) {
            try {
                return locate(pattern.parse(text));
            } catch (DateTimeException e) {
                throw column.problem(row, "is no full date and time in the pattern of --time-format.");
            }
        }
        Matcher count = COUNT.matcher(text);
        if (!count.matches()) {
            return parseSpelling(text, row);
        }
        int digits = count.group(1).length();
        EpochUnit unit = format.epochUnit();
        if (unit == null && (digits == 8 || digits == 14) && TimeSpelling.of(text) != null) {
            return parseSpelling(text, row);
        }
        return parseCount(text, unit == null ? guessUnit(text, digits, row) : unit, row);
    }

    private EpochUnit guessUnit(String text, int digits, CsvRow row) {
        EpochUnit unit = EpochUnit.ofDigits(digits);
        if (unit == null || (!holdsCounts && DATE_LIKE.matcher(text).matches())) {
            throw column.problem(
                    row,
                    "could stand for several times. Give --epoch s, ms, us or ns if it counts from"
                            + " 1970, --epoch excel for a spreadsheet's days, or a pattern such as"
                            + " --time-format yyyyMMddHHmm.");
        }
        holdsCounts = true;
        return unit;
    }

    private Instant parseCount(String text, EpochUnit unit, CsvRow row) {
        BigDecimal millis = unit.toMillis(new BigDecimal(text.replace(',', '.')));
        try {
            Instant time =
                    Instant.ofEpochMilli(millis.setScale(0, RoundingMode.FLOOR).longValueExact());
            return unit == EpochUnit.EXCEL
                    ? locate(new WrittenTime(LocalDateTime.ofInstant(time, ZoneOffset.UTC), null))
                    : time;
        } catch (ArithmeticException e) {
            throw outOfRange(row);
        }
    }

    private Instant parseSpelling(String text, CsvRow row) {
        TimeSpelling spelling = TimeSpelling.of(text);
        if (spelling == null) {
            throw column.problem(row, "is not a time. Write it like 2024-05-17T09:30:00, or give --time-format.");
        }
        DateOrder own = spelling.ownOrder();
        DateOrder used = own == null ? convention(spelling, row) : own;
        try {
            return locate(spelling.read(used));
        } catch (DateTimeException e) {
            String reading =
                    own == null ? " in the order " + used.name().toLowerCase(Locale.ROOT) + " (--date-order)" : "";
            throw column.problem(
                    row, "is not a valid date and time" + reading + ". Correct it, or give --time-format.");
        }
    }

    private DateOrder convention(TimeSpelling spelling, CsvRow row) {
        if (!spelling.hasFullYear() && format.dateOrder() == null) {
            throw column.problem(row, "does not show which part is the year. Give --date-order dmy, mdy or ymd.");
        }
        if (order == null) {
            order = spelling.provenOrder();
        }
        if (order == null) {
            order = column.search(TimeColumn::orderProvenBy);
        }
        if (order == null && spelling.isDotted()) {
            order = DateOrder.DMY;
        }
        if (order == null) {
            throw column.problem(row, "may have the day or the month first. Give --date-order dmy or mdy.");
        }
        return order;
    }

    /** A skipped or repeated local time takes the offset from before the change, as in java.time. */
    private Instant locate(WrittenTime time) {
        ZoneId zone = Objects.requireNonNullElse(time.zone(), format.zone());
        if (zone.getRules().getTransition(time.local()) != null) {
            timesAtClockChanges++;
        }
        return time.local().atZone(zone).toInstant();
    }

    private BadInputException outOfRange(CsvRow row) {
        return column.problem(row, "is outside the years 1 to 9999. If it counts from 1970, check --epoch.");
    }

    private static @Nullable DateOrder orderProvenBy(String text) {
        TimeSpelling spelling = TimeSpelling.of(text);
        return spelling == null ? null : spelling.provenOrder();
    }
}
