package io.millrace.internal.codec;

import io.millrace.internal.memory.Native;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;

/** The flat forms of the JDK's fixed-width values. Generated code finds these methods by name and type. */
@SuppressWarnings({"JavaInstantGetSecondsGetNano", "JavaDurationGetSecondsGetNano"})
final class FlatValues {
    private FlatValues() {}

    static void put(long address, Instant value) {
        Native.putLong(address, value.getEpochSecond());
        Native.putInt(address + Long.BYTES, value.getNano());
    }

    static Instant getInstant(long address) {
        return Instant.ofEpochSecond(Native.getLong(address), Native.getInt(address + Long.BYTES));
    }

    static void put(long address, Duration value) {
        Native.putLong(address, value.getSeconds());
        Native.putInt(address + Long.BYTES, value.getNano());
    }

    static Duration getDuration(long address) {
        return Duration.ofSeconds(Native.getLong(address), Native.getInt(address + Long.BYTES));
    }

    /** Year, month and day, because an epoch day costs divisions both ways. */
    static void put(long address, LocalDate value) {
        Native.putLong(address, ((long) value.getYear() << 16) | (value.getMonthValue() << 8) | value.getDayOfMonth());
    }

    static LocalDate getLocalDate(long address) {
        long packed = Native.getLong(address);
        return LocalDate.of((int) (packed >> 16), (int) (packed >> 8) & 0xFF, (int) packed & 0xFF);
    }

    static void put(long address, UUID value) {
        Native.putLong(address, value.getMostSignificantBits());
        Native.putLong(address + Long.BYTES, value.getLeastSignificantBits());
    }

    static UUID getUUID(long address) {
        return new UUID(Native.getLong(address), Native.getLong(address + Long.BYTES));
    }
}
