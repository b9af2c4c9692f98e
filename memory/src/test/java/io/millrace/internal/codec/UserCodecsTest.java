package io.millrace.internal.codec;

import static io.millrace.internal.codec.Job.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.Samples.Account;
import io.millrace.internal.codec.Samples.Box;
import io.millrace.internal.codec.Samples.Entity;
import io.millrace.internal.codec.Samples.Total;
import io.millrace.types.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class UserCodecsTest {
    private static final Codec<AtomicBoolean> FLAGS =
            codec((flag, out) -> out.writeBoolean(flag.get()), in -> new AtomicBoolean(in.readBoolean()));

    interface Writer<T> {
        void write(T value, DataOutput out) throws IOException;
    }

    interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    record Link(URI target) {}

    @Test
    void aCodecCoversAClassThatHasNoOther() {
        Codec<URI> uris = codec((uri, out) -> out.writeUTF(uri.toString()), in -> URI.create(in.readUTF()));
        Job job = new Job(Map.of(URI.class, uris));
        List<Object> value = List.of(new Link(URI.create("urn:a")), "after");

        assertThat(job.roundTrip(value)).isEqualTo(value);
        assertThat(job.decode(bytes(job.keys, value))).isEqualTo(value);
    }

    @Test
    void aCodecWinsOverDerivationAndRulesOutTheFlatForm() {
        Job job = totals((total, out) -> out.writeByte((int) total.sum()), in -> new Total(in.readByte(), 0));

        assertThat(job.roundTrip(new Total(1, 2))).isEqualTo(new Total(1, 0));
        assertThat(job.registry.flatCodecFor(new Box(new Total(1, 2)))).isNull();
        assertThat(job.registry.isImmutable(Total.class)).isTrue();
    }

    @Test
    void theMostSpecificCodecCoversASubclassWhileStringsAndBoxesKeepTheirForm() {
        Codec<Entity> entities = codec((entity, out) -> out.writeLong(entity.id()), in -> new Entity(in.readLong()));
        Codec<Object> anything = codec((value, out) -> {}, in -> "anything");
        Job job = new Job(Map.of(Entity.class, entities, Object.class, anything));

        Entity decoded = job.<Entity>roundTrip(new Account(7, "ann", 1));

        assertThat(decoded).isExactlyInstanceOf(Entity.class);
        assertThat(decoded.id()).isEqualTo(7);
        assertThat(job.<Object>roundTrip(new Total(1, 2))).isEqualTo("anything");
        assertThat(job.roundTrip(1.5)).isEqualTo(1.5);
        assertThat(job.roundTrip("text")).isEqualTo("text");
    }

    @Test
    void aCodecMakesCopies() {
        Job job = new Job(Map.of(AtomicBoolean.class, FLAGS));
        AtomicBoolean flag = new AtomicBoolean(true);

        Box copy = job.copier.copy(new Box(flag));
        flag.set(false);

        assertThat((AtomicBoolean) copy.content()).isTrue();
    }

    @Test
    void aRecordWhoseCodecReachesIntoAnOpaqueFieldIsCopied() {
        Codec<Link> links = codec((link, out) -> {}, in -> new Link(null));

        assertThat(new Job(Map.of(Link.class, links)).registry.isImmutable(Link.class))
                .isFalse();
        assertThat(new Job().registry.isImmutable(Link.class)).isTrue();
    }

    @Test
    void aCodecDoesNotMakeAClassWithoutHashCodeAKey() {
        Job job = new Job(Map.of(AtomicBoolean.class, FLAGS));

        assertThatThrownBy(() -> job.keys.writeObject(new AtomicBoolean()))
                .hasMessageContainingAll("AtomicBoolean", "does not override hashCode");
    }

    @Test
    void aCodecCannotReadBeyondItsOwnBytes() {
        Job job = totals((total, out) -> out.writeInt(1), in -> new Total(in.readLong(), 0));

        assertThatThrownBy(() -> job.roundTrip(List.of(new Total(1, 2), "enough bytes follow")))
                .hasMessageContainingAll("the codec for " + Total.class.getName(), "read more than the 4 bytes");
    }

    @Test
    void aCodecThatLeavesBytesUnreadIsReported() {
        Job job = totals((total, out) -> out.writeLong(1), in -> new Total(in.readInt(), 0));

        assertThatThrownBy(() -> job.roundTrip(new Total(1, 2))).hasMessageContaining("read only 4 of the 8 bytes");
    }

    @Test
    void aCodecThatReturnsNullIsReported() {
        assertThatThrownBy(() -> totals((total, out) -> {}, in -> null).roundTrip(new Total(1, 2)))
                .hasMessageEndingWith("gave null. Make decode return a new Total.");
    }

    @Test
    void aCodecsOwnFailureIsKeptAsTheCause() {
        IOException failure = new IOException("no luck");
        Writer<Total> failingWriter = (total, out) -> {
            throw failure;
        };
        Reader<Total> failingReader = in -> {
            throw failure;
        };

        assertThatThrownBy(() -> totals(failingWriter, failingReader).roundTrip(new Box(new Total(1, 2))))
                .hasMessageStartingWith("Box.content could not be encoded by the codec for")
                .hasCause(failure);
        assertThatThrownBy(() -> totals((total, out) -> {}, failingReader).roundTrip(new Total(1, 2)))
                .hasMessageStartingWith("A value could not be decoded by the codec for")
                .hasCause(failure);
    }

    @Test
    void aDamagedLengthPrefixIsNotTrusted() {
        Job job = new Job(Map.of(AtomicBoolean.class, FLAGS));
        byte[] bytes = bytes(job.plain, new AtomicBoolean());
        for (byte highByte : new byte[] {0x7F, -1}) {
            bytes[8] = highByte;
            assertThatThrownBy(() -> job.decode(bytes)).hasMessageEndingWith("but only 1 remain.");
        }
    }

    @Test
    void aCodecForStringOrABoxIsRefused() {
        for (Class<?> type : List.of(String.class, Long.class, int.class)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> new CodecRegistry(Map.of(type, FLAGS)))
                    .withMessageContainingAll(type.getName(), "always use the built-in form");
        }
    }

    private static Job totals(Writer<Total> writer, Reader<Total> reader) {
        return new Job(Map.of(Total.class, codec(writer, reader)));
    }

    private static <T> Codec<T> codec(Writer<T> writer, Reader<T> reader) {
        return new Codec<>() {
            @Override
            public void encode(T value, DataOutput out) throws IOException {
                writer.write(value, out);
            }

            @Override
            public T decode(DataInput in) throws IOException {
                return reader.read(in);
            }
        };
    }
}
