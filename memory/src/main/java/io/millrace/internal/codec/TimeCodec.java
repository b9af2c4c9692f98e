package io.millrace.internal.codec;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/** The value types of {@code java.time}. */
final class TimeCodec extends TaggedCodec {
    TimeCodec(byte tag) {
        super(tag, true, true);
    }

    @Override
    @SuppressWarnings({"JavaInstantGetSecondsGetNano", "JavaDurationGetSecondsGetNano", "JavaPeriodGetDays"})
    void writePayload(Object value, Encoder out) {
        if (value instanceof Instant instant) {
            out.writeLong(instant.getEpochSecond());
            out.writeInt(instant.getNano());
        } else if (value instanceof Duration duration) {
            out.writeLong(duration.getSeconds());
            out.writeInt(duration.getNano());
        } else if (value instanceof LocalDate date) {
            out.writeLong(date.toEpochDay());
        } else if (value instanceof LocalTime time) {
            out.writeLong(time.toNanoOfDay());
        } else if (value instanceof LocalDateTime dateTime) {
            writeDateTime(dateTime, out);
        } else if (value instanceof OffsetTime time) {
            out.writeLong(time.toLocalTime().toNanoOfDay());
            out.writeInt(time.getOffset().getTotalSeconds());
        } else if (value instanceof OffsetDateTime dateTime) {
            writeDateTime(dateTime.toLocalDateTime(), out);
            out.writeInt(dateTime.getOffset().getTotalSeconds());
        } else if (value instanceof ZonedDateTime dateTime) {
            writeDateTime(dateTime.toLocalDateTime(), out);
            out.writeInt(dateTime.getOffset().getTotalSeconds());
            out.writeText(dateTime.getZone().getId());
        } else if (value instanceof Period period) {
            out.writeInt(period.getYears());
            out.writeInt(period.getMonths());
            out.writeInt(period.getDays());
        } else if (value instanceof Year year) {
            out.writeInt(year.getValue());
        } else if (value instanceof YearMonth month) {
            out.writeInt(month.getYear());
            out.writeByte(month.getMonthValue());
        } else if (value instanceof MonthDay day) {
            out.writeByte(day.getMonthValue());
            out.writeByte(day.getDayOfMonth());
        } else if (value instanceof ZoneOffset offset) {
            out.writeInt(offset.getTotalSeconds());
        } else {
            out.writeText(((ZoneId) value).getId());
        }
    }

    @Override
    Object read(Decoder in) {
        return switch (tag) {
            case Tags.INSTANT -> Instant.ofEpochSecond(in.readLong(), in.readInt());
            case Tags.DURATION -> Duration.ofSeconds(in.readLong(), in.readInt());
            case Tags.PERIOD -> Period.of(in.readInt(), in.readInt(), in.readInt());
            case Tags.LOCAL_DATE -> LocalDate.ofEpochDay(in.readLong());
            case Tags.LOCAL_TIME -> LocalTime.ofNanoOfDay(in.readLong());
            case Tags.LOCAL_DATE_TIME -> readDateTime(in);
            case Tags.OFFSET_TIME -> OffsetTime.of(LocalTime.ofNanoOfDay(in.readLong()), readOffset(in));
            case Tags.OFFSET_DATE_TIME -> OffsetDateTime.of(readDateTime(in), readOffset(in));
            case Tags.ZONED_DATE_TIME ->
                ZonedDateTime.ofInstant(readDateTime(in), readOffset(in), ZoneId.of(in.readText()));
            case Tags.YEAR -> Year.of(in.readInt());
            case Tags.YEAR_MONTH -> YearMonth.of(in.readInt(), in.readByte());
            case Tags.MONTH_DAY -> MonthDay.of(in.readByte(), in.readByte());
            case Tags.ZONE_OFFSET -> readOffset(in);
            case Tags.ZONE_REGION -> ZoneId.of(in.readText());
            default -> throw foreignTag();
        };
    }

    private static void writeDateTime(LocalDateTime dateTime, Encoder out) {
        out.writeLong(dateTime.toLocalDate().toEpochDay());
        out.writeLong(dateTime.toLocalTime().toNanoOfDay());
    }

    private static LocalDateTime readDateTime(Decoder in) {
        return LocalDateTime.of(LocalDate.ofEpochDay(in.readLong()), LocalTime.ofNanoOfDay(in.readLong()));
    }

    private static ZoneOffset readOffset(Decoder in) {
        return ZoneOffset.ofTotalSeconds(in.readInt());
    }
}
