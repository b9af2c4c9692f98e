package io.millrace.internal.codec;

import static io.millrace.internal.codec.Job.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.codec.Samples.Box;
import io.millrace.internal.codec.Samples.Node;
import io.millrace.types.Tuple2;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {
    private static final URI HOME = URI.create("urn:home");

    private final Job job = new Job();

    record Client(URI home) {}

    record Order(Client client) {}

    static final class Built {
        Built(int size) {}
    }

    final class Inner {}

    static final class Chain extends LinkedList<String> {
        private static final long serialVersionUID = 1L;
    }

    static final class Packed implements Serializable {
        private static final long serialVersionUID = 1L;
        private transient int bits;

        private void writeObject(ObjectOutputStream out) throws IOException {
            out.writeInt(bits);
        }
    }

    @Test
    void aPartWithNoCodecIsNamedWithTheCauseAndTheFix() {
        assertThatThrownBy(() -> job.roundTrip(new Order(new Client(HOME))))
                .isInstanceOf(CodecException.class)
                .hasMessage("Order.client.home is a java.net.URI, which has no codec because it is not among the JDK"
                        + " classes that have a built-in one. Register one with"
                        + " env.getConfig().registerCodec(URI.class, codec), or use a record or POJO in its place, or"
                        + " make the field transient.");
    }

    static Stream<Arguments> withoutCodec() {
        Runnable lambda = () -> {};
        return Stream.of(
                Arguments.of(HOME, "The value is a java.net.URI", "registerCodec(URI.class"),
                Arguments.of(new Box(List.of(1, HOME)), "Box.content[1] is a", "URI"),
                Arguments.of(new Box(new Object[] {HOME}), "Box.content[0] is a", "URI"),
                Arguments.of(new Box(Map.of(HOME, 1)), "Box.content[key] is a", "URI"),
                Arguments.of(new Box(Map.of(1, Optional.of(HOME))), "Box.content[value].get() is a", "URI"),
                Arguments.of(new Box(new Built(1)), "Box.content is a", "has no constructor without arguments"),
                Arguments.of(new RefusalsTest().new Inner(), "The value is a", "inner class that is not static"),
                Arguments.of(new Chain(), "The value is a", "inherits fields from the JDK class java.util.LinkedList"),
                Arguments.of(new Packed(), "The value is a", "its transient field bits may hold data"),
                Arguments.of(new Box(lambda), "Box.content is a", "registerCodec(Runnable.class"),
                Arguments.of(new IdentityHashMap<>().keySet(), "The value is a", "not among the JDK classes"),
                Arguments.of(new Object(), "The value is a java.lang.Object", "not among the JDK classes"));
    }

    @ParameterizedTest
    @MethodSource("withoutCodec")
    void whatHasNoCodecIsRefusedWithItsPathAndReason(Object value, String start, String reason) {
        assertThatThrownBy(() -> job.roundTrip(value))
                .isInstanceOf(CodecException.class)
                .hasMessageStartingWith(start)
                .hasMessageContaining(reason);
    }

    @Test
    void aRefusedValueLeavesTheEncoderAsItWas() {
        job.canonical.writeObject("kept");
        for (int i = 0; i < 2 * Nesting.MAX_DEPTH; i++) {
            assertThatThrownBy(() -> job.canonical.writeObject(Set.of("a", new Box(HOME))))
                    .hasMessageContaining("has no codec");
        }
        job.canonical.writeObject(Set.of("b", "a"));

        job.decoder.wrap(job.canonical.buffer(), 0, job.canonical.length());
        assertThat(job.decoder.readObject()).isEqualTo("kept");
        assertThat(job.decoder.readObject()).isEqualTo(Set.of("a", "b"));
        assertThat(job.decoder.hasRemaining()).isFalse();
    }

    @Test
    void aNullKeyIsRefusedButANullInsideAKeyIsNot() {
        assertThatThrownBy(() -> job.keys.writeObject(null))
                .isInstanceOf(CodecException.class)
                .hasMessageContainingAll("The key is null", "key selector");
        assertThat(job.decode(bytes(job.keys, Tuple2.of(null, 1)))).isEqualTo(Tuple2.of(null, 1));
    }

    @Test
    void arraysAreRefusedAnywhereInAKey() {
        assertThatThrownBy(() -> job.keys.writeObject(new String[0]))
                .hasMessageStartingWith("The value is an array (java.lang.String[]), which cannot be a key");
        assertThatThrownBy(() -> job.keys.writeObject(Tuple2.of(1, List.of(new byte[1]))))
                .hasMessageStartingWith("Tuple2.f1[0] is an array (byte[])")
                .hasMessageEndingWith("Use a List, a String or a record instead.");
    }

    @Test
    void aPojoWithoutHashCodeIsRefusedOnlyInKeys() {
        assertThatThrownBy(() -> job.keys.writeObject(new Box(new Node())))
                .hasMessageStartingWith("Box.content is a " + Node.class.getName())
                .hasMessageContainingAll("does not override hashCode", "make it a record");
        assertThat(job.decode(bytes(job.canonical, new Node()))).isInstanceOf(Node.class);
    }

    @Test
    void aCycleIsRefusedByName() {
        Node node = new Node();
        node.next = new Box(List.of(node));

        assertThatThrownBy(() -> job.roundTrip(node))
                .hasMessageStartingWith("Node.next.content[0].next")
                .hasMessageContainingAll("contains itself", "transient");
    }

    @Test
    void anObjectThatIsSharedButNotCyclicIsAccepted() {
        Node shared = Node.chain(20);

        assertThat(job.roundTrip(List.of(shared, new Box(shared), new Box(new Box(shared)))))
                .hasSize(3);
    }

    @Test
    void nestingUpToTheLimitFitsInHalfTheUsualStack() throws Exception {
        List<UnaryOperator<Object>> wrappers =
                List.of(Box::new, List::of, inner -> Map.of(1, inner), inner -> new Object[] {inner});
        for (UnaryOperator<Object> wrapper : wrappers) {
            Object value = Stream.iterate((Object) new Node(), wrapper)
                    .skip(Nesting.MAX_DEPTH - 1)
                    .findFirst()
                    .get();
            FutureTask<byte[]> task = new FutureTask<>(() -> bytes(job.plain, job.copier.copy(job.roundTrip(value))));
            new Thread(null, task, "small stack", 512 << 10).start();

            assertThat(task.get()).isEqualTo(bytes(job.plain, value));
            assertThat(job.copier.copy(value)).isNotSameAs(value);
        }
    }

    @Test
    void deeperNestingIsRefusedWithAShortMessage() {
        assertThatThrownBy(() -> job.roundTrip(Node.chain(Nesting.MAX_DEPTH + 1)))
                .hasMessageStartingWith("Node.next.next")
                .hasMessageContaining("is nested more than 256 levels deep")
                .message()
                .hasSizeLessThan(400);
    }

    @Test
    void aValueOverTheSizeLimitIsRefused() {
        List<long[]> megabytes = new ArrayList<>(Collections.nCopies(128, new long[1 << 17]));

        assertThatThrownBy(() -> job.roundTrip(new Box(megabytes)))
                .hasMessageStartingWith("Box.content[127] exceeds the limit of 128 MiB for one encoded value.");
        assertThat(job.roundTrip("still works")).isEqualTo("still works");
    }
}
