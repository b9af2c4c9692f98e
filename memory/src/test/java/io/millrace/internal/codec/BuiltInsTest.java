package io.millrace.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.Samples.Side;
import io.millrace.internal.codec.Samples.Total;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DayOfWeek;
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
import java.util.BitSet;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BuiltInsTest {
    private final Job job = new Job();

    static Stream<Object> immutables() {
        ZonedDateTime ambiguous = LocalDateTime.of(2024, 10, 27, 2, 30).atZone(ZoneId.of("Europe/Paris"));
        return Stream.of(
                true,
                (byte) -1,
                (short) -2,
                '\uFFFE',
                Integer.MIN_VALUE,
                Long.MAX_VALUE,
                -0f,
                -0.0,
                "",
                Side.SELL,
                DayOfWeek.FRIDAY,
                new UUID(-1, 1),
                BigInteger.ZERO,
                BigInteger.TEN.pow(400).negate(),
                new BigDecimal("1.500"),
                OptionalInt.of(1),
                OptionalInt.empty(),
                OptionalLong.of(2),
                OptionalLong.empty(),
                OptionalDouble.of(3),
                OptionalDouble.empty(),
                Comparator.naturalOrder(),
                Comparator.reverseOrder(),
                String.CASE_INSENSITIVE_ORDER.reversed(),
                Instant.MIN,
                Duration.ofNanos(-1),
                Period.of(1, -2, 3),
                LocalDate.MAX,
                LocalTime.MAX,
                LocalDateTime.MIN,
                OffsetTime.MAX,
                OffsetDateTime.MIN,
                OffsetDateTime.MAX,
                ambiguous.withEarlierOffsetAtOverlap(),
                ambiguous.withLaterOffsetAtOverlap(),
                LocalDateTime.MAX.atZone(ZoneOffset.MIN),
                Year.of(-5),
                YearMonth.of(2024, 12),
                MonthDay.of(2, 29),
                ZoneOffset.ofHoursMinutes(5, 45),
                ZoneId.of("UTC"),
                ZoneId.of("GMT+02:00"));
    }

    @ParameterizedTest
    @MethodSource("immutables")
    void anImmutableValueComesBackEqualAndIsNeverCopied(Object value) {
        assertThat(job.roundTrip(value)).isEqualTo(value).hasSameClassAs(value);
        assertThat(job.registry.isImmutable(value.getClass())).isTrue();
        assertThat(job.copier.copy(value)).isSameAs(value);
    }

    static Stream<Arguments> mutables() {
        return Stream.of(
                        new Date(-5),
                        new java.sql.Date(86_400_123),
                        new Time(1234),
                        Timestamp.from(Instant.ofEpochSecond(-3, 123_456_789)),
                        BitSet.valueOf(new long[] {5, 0, -1}),
                        new boolean[] {true, false},
                        new byte[0],
                        new byte[] {-1, 2},
                        new short[] {-1, 2},
                        new char[] {'\uFFFF', 'a'},
                        new int[] {-1, 2},
                        new long[] {-1, 2},
                        new float[] {Float.NaN, 2},
                        new double[] {-0.0, 2},
                        new int[][] {{1}, null, {}},
                        new String[] {"a", null},
                        new Total[0],
                        new Number[] {1, 2L},
                        new List<?>[] {List.of(1)},
                        new Object[] {new Side[] {Side.SELL}, new Total(1, 2)})
                .map(value -> Arguments.of(new Object[] {value}));
    }

    @ParameterizedTest
    @MethodSource("mutables")
    void aMutableValueComesBackEqualAndIsCopied(Object value) {
        assertThat(job.roundTrip(value)).isEqualTo(value).hasSameClassAs(value);
        assertThat(job.registry.isImmutable(value.getClass())).isFalse();
        assertThat(job.copier.copy(value))
                .isEqualTo(value)
                .hasSameClassAs(value)
                .isNotSameAs(value);
    }

    @Test
    void holdersWithoutEqualsKeepTheirContent() {
        for (Object value : List.of(new StringBuilder("\u00e9a"), new AtomicInteger(-4), new AtomicLong(1L << 40))) {
            assertThat(List.of(job.roundTrip(value), job.copier.copy(value)))
                    .allSatisfy(result -> assertThat(result)
                            .isNotSameAs(value)
                            .hasSameClassAs(value)
                            .hasToString(value.toString()));
        }
    }

    @Test
    void thePlainEncoderKeepsTheBitsOfANotANumber() {
        long bits = 0x7FF8_0000_0000_0123L;

        assertThat(Double.doubleToRawLongBits(job.roundTrip(Double.longBitsToDouble(bits))))
                .isEqualTo(bits);
    }
}
