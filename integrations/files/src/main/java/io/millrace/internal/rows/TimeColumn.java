package io.millrace.internal.rows;

import io.millrace.files.DateOrder;
import io.millrace.files.EpochUnit;
import io.millrace.formats.BadInputException;
import io.millrace.internal.rows.Column.Clue;
import io.millrace.internal.rows.Wording.Setting;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A column of times. It has one order of day and month throughout, which the first day above 12 settles. */
public final class TimeColumn {
    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant END = Instant.parse("+10000-01-01T00:00:00Z");

    private final Column column;
    private final TimeFormat format;
    private final Wording wording;
    private final PlainNumber count = new PlainNumber();
    private @Nullable DateOrder order;

    /** Whether the column's first count is one that cannot be a date. It is null until there has been one. */
    private @Nullable Boolean holdsCounts;

    private boolean atClockChange;

    public TimeColumn(Column column) {
        this.column = column;
        format = column.dialect.times();
        wording = column.dialect.wording();
        order = format.dateOrder();
    }

    /** The row's time, unless it is missing. */
    public @Nullable Instant instant() {
        atClockChange = false;
        Instant plain = plainCount();
        if (plain != null) {
            return plain;
        }
        WrittenTime time = written();
        return time == null ? null : locate(time);
    }

    /** The row's time in the zone that is written beside it, or else in the user's. */
    public @Nullable ZonedDateTime zoned() {
        WrittenTime time = written();
        return time == null ? null : locate(time).atZone(zoneOf(time));
    }

    /** The row's time on the clocks of the user's zone. */
    public @Nullable LocalDateTime local() {
        WrittenTime time = written();
        if (time == null) {
            return null;
        }
        return time.zone() == null ? time.local() : LocalDateTime.ofInstant(locate(time), format.zone());
    }

    /** Whether the last {@link #instant} was a local time that the clocks skipped or showed twice. */
    public boolean wasAtClockChange() {
        return atClockChange;
    }

    /** Seconds and milliseconds of our times are the commonest counts, and need no text to be made. */
    private @Nullable Instant plainCount() {
        EpochUnit unit = format.epochUnit();
        boolean counts = unit != null || Boolean.TRUE.equals(holdsCounts);
        if (!counts || format.pattern() != null || !count.read(column, PlainNumber.NO_MARK)) {
            return null;
        }
        if (count.digits == 13 && (unit == null || unit == EpochUnit.MS)) {
            return Instant.ofEpochMilli(count.unscaled);
        }
        return count.digits == 10 && (unit == null || unit == EpochUnit.S)
                ? Instant.ofEpochSecond(count.unscaled)
                : null;
    }

    private @Nullable WrittenTime written() {
        TimePattern pattern = format.pattern();
        Cells cells = column.cells;
        WrittenTime plain = pattern != null
                ? null
                : PlainTime.read(cells.chars, cells.start(column.cell()), cells.end(column.cell()));
        if (plain != null) {
            return plain;
        }
        String text = column.ascii();
        if (text == null) {
            return null;
        }
        if (pattern == null) {
            return parse(column.isNumber() ? EpochCounts.withoutExponent(text) : text);
        }
        try {
            return pattern.parse(text);
        } catch (DateTimeException e) {
            throw column.problem(
                    "is no full date and time in the pattern of " + wording.spell(Setting.TIME_PATTERN) + ".");
        }
    }

    private WrittenTime parse(String text) {
        int digits = EpochCounts.digitsOf(text);
        EpochUnit unit = format.epochUnit();
        if (digits == 0 || (unit == null && (digits == 8 || digits == 14) && TimeSpelling.of(text) != null)) {
            return parseSpelling(text);
        }
        return parseCount(text, unit == null ? guessUnit(text, digits) : unit);
    }

    private EpochUnit guessUnit(String text, int digits) {
        EpochUnit unit = EpochCounts.unitOfDigits(digits);
        if (unit != null && holdsCounts == null) {
            holdsCounts = column.settle(TimeColumn::clueToCounts);
        }
        if (unit == null || (!Boolean.TRUE.equals(holdsCounts) && EpochCounts.looksLikeDate(text))) {
            throw column.problem("could stand for several times. Give "
                    + wording.spell(Setting.EPOCH_UNIT, "s", "ms", "us", "ns") + " if it counts from 1970, "
                    + wording.spell(Setting.EPOCH_UNIT, "excel") + " for a spreadsheet's days, or a pattern such as "
                    + wording.spell(Setting.TIME_PATTERN, "yyyyMMddHHmm") + ".");
        }
        return unit;
    }

    private WrittenTime parseCount(String text, EpochUnit unit) {
        BigDecimal seconds = EpochCounts.toSeconds(new BigDecimal(text.replace(',', '.')), unit);
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        try {
            int nanos = seconds.subtract(whole).movePointRight(9).intValue();
            LocalDateTime utc = LocalDateTime.ofEpochSecond(whole.longValueExact(), nanos, ZoneOffset.UTC);
            return new WrittenTime(utc, unit == EpochUnit.EXCEL ? null : ZoneOffset.UTC);
        } catch (ArithmeticException | DateTimeException e) {
            throw outOfRange();
        }
    }

    private WrittenTime parseSpelling(String text) {
        TimeSpelling spelling = TimeSpelling.of(text);
        if (spelling == null) {
            throw column.problem("is not a time. Write it like 2024-05-17T09:30:00, or give "
                    + wording.spell(Setting.TIME_PATTERN) + ".");
        }
        DateOrder own = spelling.ownOrder();
        DateOrder used = own == null ? convention(spelling) : own;
        try {
            return spelling.read(used);
        } catch (DateTimeException e) {
            String reading = own != null
                    ? ""
                    : " in the order " + used.name().toLowerCase(Locale.ROOT) + " (" + wording.spell(Setting.DATE_ORDER)
                            + ")";
            throw column.problem("is not a valid date and time" + reading + ". Correct it, or give "
                    + wording.spell(Setting.TIME_PATTERN) + ".");
        }
    }

    private DateOrder convention(TimeSpelling spelling) {
        if (!spelling.hasFullYear() && format.dateOrder() == null) {
            throw column.problem("does not show which part is the year. Give "
                    + wording.spell(Setting.DATE_ORDER, "dmy", "mdy", "ymd") + ".");
        }
        if (order == null) {
            order = column.settle(TimeColumn::clueToOrder);
        }
        if (order == null) {
            throw column.fatal("may have the day or the month first. Give "
                    + wording.spell(Setting.DATE_ORDER, "dmy", "mdy") + ".");
        }
        return order;
    }

    /** A skipped or repeated local time takes the offset from before the change, as in java.time. */
    private Instant locate(WrittenTime time) {
        ZoneId zone = zoneOf(time);
        Instant instant;
        if (zone instanceof ZoneOffset offset) {
            instant = time.local().toInstant(offset);
        } else {
            atClockChange = zone.getRules().getTransition(time.local()) != null;
            instant = time.local().toInstant(zone.getRules().getOffset(time.local()));
        }
        if (instant.isBefore(EARLIEST) || !instant.isBefore(END)) {
            throw outOfRange();
        }
        return instant;
    }

    private ZoneId zoneOf(WrittenTime time) {
        return Objects.requireNonNullElse(time.zone(), format.zone());
    }

    private BadInputException outOfRange() {
        return column.problem("is outside the years 1 to 9999. If it counts from 1970, check "
                + wording.spell(Setting.EPOCH_UNIT) + ".");
    }

    private static @Nullable Clue<Boolean> clueToCounts(Column column) {
        String text = column.ascii();
        String plain = text != null && column.isNumber() ? EpochCounts.withoutExponent(text) : text;
        return plain == null || EpochCounts.unitOfDigits(EpochCounts.digitsOf(plain)) == null
                ? null
                : new Clue<>(!EpochCounts.looksLikeDate(plain), true);
    }

    private static @Nullable Clue<DateOrder> clueToOrder(Column column) {
        String text = column.ascii();
        TimeSpelling spelling = text == null ? null : TimeSpelling.of(text);
        if (spelling == null || !spelling.hasFullYear() || spelling.ownOrder() != null) {
            return null;
        }
        DateOrder proven = spelling.provenOrder();
        return proven != null
                ? new Clue<>(proven, true)
                : new Clue<>(spelling.isDotted() ? DateOrder.DMY : null, false);
    }
}
