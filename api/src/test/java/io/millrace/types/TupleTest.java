package io.millrace.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.millrace.Copies;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TupleTest {
    static IntStream arities() {
        return IntStream.rangeClosed(1, Tuple.MAX_ARITY);
    }

    private static Object[] values(int arity) {
        return IntStream.range(0, arity).mapToObj(pos -> "v" + pos).toArray();
    }

    private static Class<?>[] parameters(int arity) {
        return IntStream.range(0, arity).mapToObj(pos -> Object.class).toArray(Class<?>[]::new);
    }

    private static Tuple filled(int arity) {
        Tuple tuple = Tuple.newInstance(arity);
        for (int pos = 0; pos < arity; pos++) {
            tuple.setField("v" + pos, pos);
        }
        return tuple;
    }

    @ParameterizedTest
    @MethodSource("arities")
    void positionsReachTheFieldsOfTheSameNumber(int arity) throws Exception {
        Tuple tuple = filled(arity);
        assertThat(tuple.getArity()).isEqualTo(arity);
        for (int pos = 0; pos < arity; pos++) {
            assertThat(tuple.getClass().getField("f" + pos).get(tuple)).isEqualTo("v" + pos);
            assertThat(tuple.<String>getField(pos)).isEqualTo("v" + pos);
        }
        for (int outside : new int[] {-1, arity}) {
            assertThatIndexOutOfBoundsException().isThrownBy(() -> tuple.getField(outside));
            assertThatIndexOutOfBoundsException().isThrownBy(() -> tuple.setField("x", outside));
        }
    }

    @ParameterizedTest
    @MethodSource("arities")
    void everyWayToBuildATupleKeepsTheOrderOfItsFields(int arity) throws Exception {
        Class<? extends Tuple> type = Tuple.getTupleClass(arity);
        Tuple expected = filled(arity);
        Tuple set = Tuple.newInstance(arity);
        type.getMethod("setFields", parameters(arity)).invoke(set, values(arity));

        assertThat(set).isEqualTo(expected);
        assertThat(type.getConstructor(parameters(arity)).newInstance(values(arity)))
                .isEqualTo(expected);
        assertThat(type.getMethod("of", parameters(arity)).invoke(null, values(arity)))
                .isEqualTo(expected);
        assertThat(expected.<Tuple>copy()).isEqualTo(expected).isNotSameAs(expected);
        assertThat(Copies.serialized(expected)).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("arities")
    void tuplesDifferIfAnyFieldOrTheArityDoes(int arity) {
        for (int pos = 0; pos < arity; pos++) {
            Tuple changed = filled(arity);
            changed.setField(null, pos);
            assertThat(changed).isNotEqualTo(filled(arity));
        }
        assertThat(filled(arity - 1)).isNotEqualTo(filled(arity));
    }

    @Test
    void hashesAndPrintsAsFlinkDoes() {
        assertThat(Tuple3.of("a", null, 2L).hashCode()).isEqualTo(97 * 31 * 31 + 2);
        assertThat(Tuple4.of("a", null, new int[][] {{1, 2}}, Tuple1.of(3))).hasToString("(a,null,[[1, 2]],(3))");
        assertThat(Tuple0.INSTANCE).hasToString("()");
        assertThat(Tuple0.INSTANCE.hashCode()).isZero();
    }

    @Test
    void aSubclassEqualsThePlainTuple() {
        assertThat(new Tuple2<>("a", 1) {}).isEqualTo(Tuple2.of("a", 1));
    }

    @Test
    void swapExchangesTheFields() {
        assertThat(Tuple2.of("a", 1).swap()).isEqualTo(Tuple2.of(1, "a"));
    }

    @Test
    void getFieldNotNullNamesTheNullField() {
        Tuple tuple = Tuple2.of("a", null);
        assertThat(tuple.<String>getFieldNotNull(0)).isEqualTo("a");
        assertThatNullPointerException()
                .isThrownBy(() -> tuple.getFieldNotNull(1))
                .withMessageContaining("Field 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 26})
    void anImpossibleArityIsRefused(int arity) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tuple.newInstance(arity))
                .withMessageContaining("0 to 25");
    }
}
