package io.millrace.internal.codec;

import static io.millrace.internal.codec.Job.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.Samples.Side;
import io.millrace.internal.codec.Samples.Total;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FormatTest {
    private final Job job = new Job();

    static Stream<Arguments> permanentBytes() {
        return Stream.of(
                Arguments.of(null, "01"),
                Arguments.of(true, "04 01"),
                Arguments.of(258, "08 02010000"),
                Arguments.of(-2L, "09 feffffffffffffff"),
                Arguments.of(Float.intBitsToFloat(0x7FC00001), "0a 0000c07f"),
                Arguments.of(1.0, "0b 000000000000f03f"),
                Arguments.of("ab", "0c 02 6162"),
                Arguments.of("a".repeat(128), "0c 8001" + "61".repeat(128)),
                Arguments.of("\u00e9\ud83d\ude00\ud800", "0c 09 c3a9 f09f9880 eda080"),
                Arguments.of(new UUID(1, 2), "10 0100000000000000 0200000000000000"),
                Arguments.of(new BigDecimal("2.58"), "12 02 0102 02000000"),
                Arguments.of(Instant.ofEpochSecond(1, 2), "20 0100000000000000 02000000"),
                Arguments.of(LocalDate.of(1970, 1, 3), "23 0200000000000000"),
                Arguments.of(Optional.empty(), "38 01"),
                Arguments.of(new short[] {1, 2}, "42 02 0100 0200"),
                Arguments.of(List.of("b", "a"), "50 0c0162 0c0161 02"),
                Arguments.of(Set.of("b", "a"), "56 0c0161 0c0162 02"),
                Arguments.of(Map.of("b", false, "a", true), "70 00 0c0161 0401 0c0162 0400 02"),
                Arguments.of(Side.SELL, "03 afa528af 04 53454c4c"),
                Arguments.of(new Total(1, 2), "03 a657a58e 0200000000000000 0100000000000000"));
    }

    @ParameterizedTest
    @MethodSource("permanentBytes")
    void canonicalBytesNeverChange(Object value, String hex) {
        assertThat(bytes(job.canonical, value)).isEqualTo(parse(hex));
        assertThat(job.decode(parse(hex))).isEqualTo(value);
    }

    @Test
    void tagsAreDistinctAndNoneIsZero() throws IllegalAccessException {
        List<Byte> tags = new ArrayList<>();
        for (Field field : Tags.class.getFields()) {
            tags.add(field.getByte(null));
        }
        assertThat(tags).isNotEmpty().doesNotHaveDuplicates().doesNotContain((byte) 0);
    }

    @Test
    void rawNumbersAndValuesFollowOneAnotherInAnyBuffer() {
        job.plain.writeByte(-3);
        job.plain.writeObject("text");
        job.plain.writeInt(4);
        job.plain.writeLong(5);
        UnsafeBuffer page = new UnsafeBuffer(ByteBuffer.allocateDirect(64));
        page.putBytes(10, job.plain.buffer(), 0, job.plain.length());

        job.decoder.wrap(page, 10, job.plain.length());

        assertThat(job.decoder.readByte()).isEqualTo((byte) -3);
        assertThat(job.decoder.readObject()).isEqualTo("text");
        assertThat(job.decoder.position()).isEqualTo(17);
        assertThat(job.decoder.readInt()).isEqualTo(4);
        assertThat(job.decoder.hasRemaining()).isTrue();
        assertThat(job.decoder.readLong()).isEqualTo(5);
        assertThat(job.decoder.hasRemaining()).isFalse();
        assertThatThrownBy(job.decoder::readByte).isInstanceOf(CodecException.class);
        assertThatThrownBy(() -> job.decoder.wrap(page, 60, 5)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    00               | no value has the tag 0x0
                    ff               | no value has the tag 0xff
                    02               | no value has the tag 0x2
                    03 78563412      | no class of this job has the id 0x12345678
                    0c ffffffff07    | 2147483647 bytes are needed at offset 6, but only 0 remain
                    45 ffffffff0f 00 | 34359738360 bytes are needed at offset 6, but only 1 remain
                    0c ffffffffff01  | a length takes more than five bytes
                    0c 01 80         | a string is not valid UTF-8
                    0c 01 c3         | a string is not valid UTF-8
                    0c 02 c341       | a string is not valid UTF-8
                    0c 02 c080       | a string is not valid UTF-8
                    0c 04 f7bfbfbf   | a string is not valid UTF-8
                    """)
    void damageIsNamed(String hex, String damage) {
        assertThatThrownBy(() -> job.decode(parse(hex)))
                .isInstanceOf(CodecException.class)
                .hasMessage("The stored bytes are damaged: " + damage + ".");
    }

    @Test
    void endlessNestingIsDamage() {
        assertThatThrownBy(() -> job.decode(parse("50".repeat(100_000))))
                .hasMessage("The stored bytes are damaged: they nest more than 256 levels deep.");
    }

    @Test
    void aValueThatItsClassRejectsIsReportedWithTheCause() {
        assertThatThrownBy(() -> job.decode(parse("2b 0d 01")))
                .isInstanceOf(CodecException.class)
                .hasMessageContainingAll("could not be rebuilt", "MonthOfYear");
    }

    @Test
    void anUnknownEnumConstantIsNamed() {
        byte[] bytes = bytes(job.plain, Side.BUY);
        bytes[bytes.length - 1] = 'S';

        assertThatThrownBy(() -> job.decode(bytes)).hasMessageContainingAll("the constant BUS", "Samples$Side");
    }

    private static byte[] parse(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }
}
