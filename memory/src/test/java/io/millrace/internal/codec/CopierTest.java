package io.millrace.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.Samples.Account;
import io.millrace.internal.codec.Samples.Box;
import io.millrace.internal.codec.Samples.Literal;
import io.millrace.internal.codec.Samples.Node;
import io.millrace.internal.codec.Samples.Plus;
import io.millrace.internal.codec.Samples.Primitives;
import io.millrace.internal.codec.Samples.Side;
import io.millrace.internal.codec.Samples.Tagged;
import io.millrace.types.Tuple2;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopierTest {
    private final Job job = new Job();

    record Trade(String symbol, Side side, BigDecimal price, Instant time, ZoneId zone, Long id) {}

    sealed interface Tree permits Branch, Leaf {}

    record Branch(Tree left, Tree right) implements Tree {}

    record Leaf(int[] values) implements Tree {}

    @ParameterizedTest
    @ValueSource(classes = {Primitives.class, Trade.class, Plus.class, Literal.class, Thread.class, Object.class})
    void aClassIsImmutableIfItsDeclarationsProveItOrItHasNoCodec(Class<?> type) {
        assertThat(job.registry.isImmutable(type)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            classes = {Box.class, Tagged.class, Branch.class, Account.class, Tuple2.class, Optional.class, Long[].class
            })
    void aClassIsNotImmutableIfSomeInstanceCanChange(Class<?> type) {
        assertThat(job.registry.isImmutable(type)).isFalse();
    }

    @Test
    void aRecordIsCopiedOnlyIfSomethingInItCanChange() {
        Box frozen = new Box(Optional.of(new Tagged("a", List.of("x"))));
        Tagged open = new Tagged("a", new ArrayList<>(List.of("x")));

        assertThat(job.copier.copy(frozen)).isSameAs(frozen);
        assertThat(job.copier.copy(open)).isEqualTo(open);
        assertThat(job.copier.copy(open).tags()).isNotSameAs(open.tags());
        assertThat(job.copier.<Object>copy(null)).isNull();
    }

    @Test
    void aPartWithNoCodecIsSharedWhileTheRestIsCopied() {
        Tuple2<Object, int[][]> tuple = Tuple2.of(new Object(), new int[][] {{1}});

        Tuple2<Object, int[][]> copy = job.copier.copy(tuple);
        tuple.f1[0][0] = 2;

        assertThat(copy.f0).isSameAs(tuple.f0);
        assertThat(copy.f1[0]).containsExactly(1);
    }

    @Test
    void aTransientFieldKeepsWhatTheConstructorGaveIt() {
        Account account = new Account(1, "ann", 2);
        account.cache = "stale";

        assertThat(job.copier.copy(account).cache).isEqualTo("fresh");
        assertThat(job.roundTrip(account).cache).isEqualTo("fresh");
    }

    @Test
    void aCyclicOrTooDeepValuePassesWholeByReference() {
        Node cycle = new Node();
        cycle.next = List.of(new Node(), cycle);
        Box cyclic = new Box(cycle);
        Node deep = Node.chain(100_000);
        Node shallow = Node.chain(100);

        assertThat(job.copier.copy(cyclic)).isSameAs(cyclic);
        assertThat(job.copier.copy(deep)).isSameAs(deep);
        assertThat(job.copier.copy(shallow)).isNotSameAs(shallow);
    }
}
