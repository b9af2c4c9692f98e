package io.millrace.internal.codec;

import static io.millrace.internal.codec.FieldAccessor.byName;
import static io.millrace.internal.codec.FieldAccessor.byPosition;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.millrace.internal.codec.Samples.Account;
import io.millrace.internal.codec.Samples.Box;
import io.millrace.internal.codec.Samples.Expression;
import io.millrace.internal.codec.Samples.Literal;
import io.millrace.internal.codec.Samples.Total;
import io.millrace.types.Tuple;
import io.millrace.types.Tuple2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FieldAccessorTest {
    record Report(String name, Total total) {}

    @Test
    void aPojoIsChangedInPlaceEvenInAnInheritedPrivateFinalField() {
        Account account = new Account(1, "ann", 2.5);
        FieldAccessor id = byName(Account.class, "id");

        assertThat(id.fieldType()).isEqualTo(Long.class);
        assertThat(id.get(account)).isEqualTo(1L);
        assertThat(id.with(account, 9L)).isSameAs(account).isEqualTo(new Account(9, "ann", 2.5));
    }

    @Test
    void recordsAreRebuiltAllAlongThePath() {
        Report report = new Report("a", new Total(1, 2));
        FieldAccessor count = byName(Report.class, "total.count");

        assertThat(count.fieldType()).isEqualTo(Long.class);
        assertThat(count.get(report)).isEqualTo(2L);
        assertThat(count.with(report, 7L)).isEqualTo(new Report("a", new Total(1, 7)));
        assertThat(report.total().count()).isEqualTo(2);
    }

    @Test
    void positionsInARecordFollowItsComponentsRatherThanTheirNames() {
        assertThat(byPosition(Total.class, 0).with(new Total(1, 2), 5L)).isEqualTo(new Total(5, 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"f1", "1", "f1.*", "1.0"})
    void aTupleFieldHasANameAndAPosition(String expression) {
        Tuple2<String, Integer> tuple = Tuple2.of("a", 1);
        FieldAccessor field = byName(Tuple2.class, expression);

        assertThat(field.fieldType()).isEqualTo(Object.class);
        assertThat(field.get(tuple)).isEqualTo(1);
        assertThat(field.with(tuple, 1000)).isSameAs(tuple).isEqualTo(Tuple2.of("a", 1000));
    }

    @Test
    void aPlainValueIsItsOwnField() {
        assertThat(byName(Long.class, "*").get(4L)).isEqualTo(4L);
        assertThat(byName(long.class, "0").fieldType()).isEqualTo(Long.class);
        assertThat(byPosition(String.class, 0).with("a", "b")).isEqualTo("b");
    }

    @Test
    void itemsOfEveryKindOfArrayKeepTheirType() {
        Object[][] arraysAndItems = {
            {new long[2], 1L}, {new int[2], 1}, {new double[2], 1.0}, {new float[2], 1f}, {new Long[2], 1L}
        };
        for (Object[] pair : arraysAndItems) {
            FieldAccessor item = byPosition(pair[0].getClass(), 1);
            assertThat(item.fieldType()).isEqualTo(pair[1].getClass());
            assertThat(item.with(pair[0], pair[1])).isSameAs(pair[0]);
            assertThat(item.get(pair[0])).isEqualTo(pair[1]);
        }
    }

    @Test
    void whatNoDeclarationTellsIsResolvedFromEachValue() {
        FieldAccessor first = byName(Box.class, "content.0");

        assertThat(first.get(new Box(new Total(1, 2)))).isEqualTo(1L);
        assertThat(first.get(new Box(Tuple2.of("a", "b")))).isEqualTo("a");
        assertThat(first.with(new Box(new Total(1, 2)), 3L)).isEqualTo(new Box(new Total(3, 2)));
        assertThat(byName(Tuple2.class, "f1.sum").with(Tuple2.of("a", new Total(1, 2)), 3L))
                .isEqualTo(Tuple2.of("a", new Total(3, 2)));
        assertThat(byName(Expression.class, "value").get(new Literal(4))).isEqualTo(4);
        assertThat(byPosition(Tuple.class, 1).get(Tuple2.of(1, 2))).isEqualTo(2);
        assertThat(byPosition(Object.class, 0).get(5L)).isEqualTo(5L);
    }

    @Test
    void anUnknownFieldIsRefusedWithTheRealOnes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byName(Report.class, "total.mean"))
                .withMessageEndingWith("Total has no field \"mean\". Its fields are sum, count, at positions 0 to 1.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byPosition(Tuple2.class, 2))
                .withMessageEndingWith("Tuple2 has no field \"2\". Its fields are f0, f1, at positions 0 to 1.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byPosition(Account.class, 0))
                .withMessageEndingWith("Its fields are balance, id, owner, by name only.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byName(FieldAccessorTest.class, "x"))
                .withMessageEndingWith("It has no fields.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byPosition(Long.class, 1))
                .withMessageContaining("It is a plain value, so use \"*\" or the position 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byPosition(int[].class, -1))
                .withMessage("int[] has no field \"-1\". It is an array, so use a position from 0 up.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byName(Box.class, "content.mean").get(new Box(new Total(1, 2))))
                .withMessageContaining("Its fields are sum, count");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".name", "name.", "total..sum"})
    void anExpressionWithAnEmptyNameIsRefused(String expression) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byName(Report.class, expression))
                .withMessageContaining("has an empty name");
    }

    @Test
    void aShortArrayIsRefusedWithItsLength() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> byPosition(int[].class, 2).get(new int[2]))
                .withMessageStartingWith("An array of length 2 has no position 2.");
    }

    @Test
    void aNullOnTheWayReadsAsNullAndCannotBeWrittenThrough() {
        FieldAccessor sum = byName(Report.class, "total.sum");

        assertThat(sum.get(new Report("a", null))).isNull();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sum.with(new Report("a", null), 1L))
                .withMessageContainingAll("The field total of a", "Report is null");
    }
}
