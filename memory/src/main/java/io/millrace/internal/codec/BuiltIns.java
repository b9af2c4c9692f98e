package io.millrace.internal.codec;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the codec of a JDK class. Classes are matched by name, so that none is loaded before a job meets it. */
final class BuiltIns {
    private static final byte NONE = 0;

    private BuiltIns() {}

    static @Nullable TypeCodec forClass(Class<?> type) {
        if (StoredElements.class.isAssignableFrom(type)) {
            return forTag(Tags.ARRAY_LIST);
        }
        if (StoredEntry.class.isAssignableFrom(type)) {
            return forTag(Tags.ENTRY);
        }
        if (!Classes.isJdk(type)) {
            return null;
        }
        byte tag = tagOf(type.getName());
        if (tag != NONE) {
            return forTag(tag);
        }
        if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
            return Containers.codecFor(type);
        }
        return Map.Entry.class.isAssignableFrom(type) ? forTag(Tags.ENTRY) : null;
    }

    static TypeCodec forTag(byte tag) {
        if (tag >= Tags.BOOLEAN && tag <= Tags.STRING) {
            return new BoxCodec(tag);
        } else if (tag >= Tags.UUID && tag <= Tags.REVERSED_COMPARATOR) {
            return new ImmutableValueCodec(tag);
        } else if (tag >= Tags.INSTANT && tag <= Tags.ZONE_REGION) {
            return new TimeCodec(tag);
        } else if (tag >= Tags.DATE && tag <= Tags.ATOMIC_LONG) {
            return new MutableValueCodec(tag);
        } else if (tag >= Tags.SQL_DATE && tag <= Tags.SQL_TIMESTAMP) {
            return SqlDateCodec.of(tag);
        } else if (tag == Tags.OPTIONAL) {
            return new OptionalCodec();
        } else if (tag == Tags.ENTRY || tag == Tags.IMMUTABLE_ENTRY) {
            return new EntryCodec(tag == Tags.IMMUTABLE_ENTRY);
        } else if (tag >= Tags.BOOLEAN_ARRAY && tag <= Tags.DOUBLE_ARRAY) {
            return new PrimitiveArrayCodec(tag);
        }
        return Containers.codecFor(tag);
    }

    private static byte tagOf(String className) {
        return switch (className) {
            case "java.lang.Boolean" -> Tags.BOOLEAN;
            case "java.lang.Byte" -> Tags.BYTE;
            case "java.lang.Short" -> Tags.SHORT;
            case "java.lang.Character" -> Tags.CHARACTER;
            case "java.lang.Integer" -> Tags.INTEGER;
            case "java.lang.Long" -> Tags.LONG;
            case "java.lang.Float" -> Tags.FLOAT;
            case "java.lang.Double" -> Tags.DOUBLE;
            case "java.lang.String" -> Tags.STRING;
            case "java.util.UUID" -> Tags.UUID;
            case "java.math.BigInteger" -> Tags.BIG_INTEGER;
            case "java.math.BigDecimal" -> Tags.BIG_DECIMAL;
            case "java.util.OptionalInt" -> Tags.OPTIONAL_INT;
            case "java.util.OptionalLong" -> Tags.OPTIONAL_LONG;
            case "java.util.OptionalDouble" -> Tags.OPTIONAL_DOUBLE;
            case "java.util.Comparators$NaturalOrderComparator" -> Tags.NATURAL_ORDER;
            case "java.util.Collections$ReverseComparator" -> Tags.REVERSE_ORDER;
            case "java.lang.String$CaseInsensitiveComparator" -> Tags.CASE_INSENSITIVE_ORDER;
            case "java.util.Collections$ReverseComparator2" -> Tags.REVERSED_COMPARATOR;
            case "java.time.Instant" -> Tags.INSTANT;
            case "java.time.Duration" -> Tags.DURATION;
            case "java.time.Period" -> Tags.PERIOD;
            case "java.time.LocalDate" -> Tags.LOCAL_DATE;
            case "java.time.LocalTime" -> Tags.LOCAL_TIME;
            case "java.time.LocalDateTime" -> Tags.LOCAL_DATE_TIME;
            case "java.time.OffsetTime" -> Tags.OFFSET_TIME;
            case "java.time.OffsetDateTime" -> Tags.OFFSET_DATE_TIME;
            case "java.time.ZonedDateTime" -> Tags.ZONED_DATE_TIME;
            case "java.time.Year" -> Tags.YEAR;
            case "java.time.YearMonth" -> Tags.YEAR_MONTH;
            case "java.time.MonthDay" -> Tags.MONTH_DAY;
            case "java.time.ZoneOffset" -> Tags.ZONE_OFFSET;
            case "java.time.ZoneRegion" -> Tags.ZONE_REGION;
            case "java.util.Date" -> Tags.DATE;
            case "java.util.BitSet" -> Tags.BIT_SET;
            case "java.lang.StringBuilder" -> Tags.STRING_BUILDER;
            case "java.util.concurrent.atomic.AtomicInteger" -> Tags.ATOMIC_INTEGER;
            case "java.util.concurrent.atomic.AtomicLong" -> Tags.ATOMIC_LONG;
            case "java.sql.Date" -> Tags.SQL_DATE;
            case "java.sql.Time" -> Tags.SQL_TIME;
            case "java.sql.Timestamp" -> Tags.SQL_TIMESTAMP;
            case "java.util.Optional" -> Tags.OPTIONAL;
            case "java.util.AbstractMap$SimpleImmutableEntry", "java.util.KeyValueHolder" -> Tags.IMMUTABLE_ENTRY;
            case "[Z" -> Tags.BOOLEAN_ARRAY;
            case "[B" -> Tags.BYTE_ARRAY;
            case "[S" -> Tags.SHORT_ARRAY;
            case "[C" -> Tags.CHAR_ARRAY;
            case "[I" -> Tags.INT_ARRAY;
            case "[J" -> Tags.LONG_ARRAY;
            case "[F" -> Tags.FLOAT_ARRAY;
            case "[D" -> Tags.DOUBLE_ARRAY;
            default -> NONE;
        };
    }
}
