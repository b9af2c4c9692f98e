package io.millrace.internal.reflect;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.functions.FilterFunction;
import io.millrace.functions.FlatMapFunction;
import io.millrace.functions.KeySelector;
import io.millrace.functions.MapFunction;
import java.util.List;
import org.junit.jupiter.api.Test;

class FunctionTypesTest {
    private interface Flipped<O, I> extends MapFunction<I, O> {}

    private abstract static class ToArray<I, E> implements Flipped<E[], I> {}

    private static class Identity<T> implements MapFunction<T, T> {
        @Override
        public T map(T value) {
            return value;
        }

        MapFunction<List<T>, List<T>> ofLists() {
            return new Identity<List<T>>() {};
        }

        class Inner implements MapFunction<T, T> {
            @Override
            public T map(T value) {
                return value;
            }
        }
    }

    private interface Parser<T> extends MapFunction<String, T> {
        @Override
        default T map(String text) {
            throw new UnsupportedOperationException(map(text.length()));
        }

        String map(int length);
    }

    private record Price(long cents) {}

    private static Class<?> mapResult(MapFunction<?, ?> function) {
        return FunctionTypes.result(function, MapFunction.class, 1);
    }

    private static <T> MapFunction<T, T> genericLambda() {
        return value -> value;
    }

    @Test
    void argumentsAreFollowedThroughClassesAndInterfaces() {
        MapFunction<List<Long>, String[]> function = new ToArray<List<Long>, String>() {
            @Override
            public String[] map(List<Long> value) {
                return new String[0];
            }
        };
        assertThat(FunctionTypes.argument(function, MapFunction.class, 0)).isEqualTo(List.class);
        assertThat(mapResult(function)).isEqualTo(String[].class);
    }

    @Test
    void argumentsOfAnEnclosingClassAreFollowed() {
        class Outer extends Identity<Price> {
            class Sub extends Identity<Price>.Inner {}
        }
        assertThat(mapResult(new Outer().new Sub())).isEqualTo(Price.class);
    }

    @Test
    void aVariableMayAppearInItsOwnBinding() {
        assertThat(mapResult(new Identity<String>().ofLists())).isEqualTo(List.class);
    }

    @Test
    void whatIsErasedOrUnrelatedIsObject() {
        assertThat(mapResult(new Identity<String>())).isEqualTo(Object.class);
        assertThat(mapResult(FunctionTypesTest.<String>genericLambda())).isEqualTo(Object.class);
        assertThat(FunctionTypes.result(new Identity<String>() {}, KeySelector.class, 1))
                .isEqualTo(Object.class);
    }

    @Test
    void lambdasAndReferencesGiveTheirDeclaredResult() {
        assertThat(mapResult((MapFunction<String, Integer>) String::length)).isEqualTo(Integer.class);
        assertThat(mapResult((MapFunction<Long, Price>) Price::new)).isEqualTo(Price.class);
        assertThat(mapResult((MapFunction<String, Number>) String::length)).isEqualTo(Number.class);
        assertThat(mapResult((Flipped<long[], Long>) n -> new long[] {n})).isEqualTo(long[].class);
    }

    @Test
    void capturedValuesNeedNotBeSerializable() {
        Object unserializable = new Object();
        assertThat(mapResult((MapFunction<Long, String>) n -> n + " " + unserializable))
                .isEqualTo(String.class);
    }

    @Test
    void aReturnTypeThatIsNotTheParameterSaysNothingAboutIt() {
        FlatMapFunction<String, String> flatMap = (text, out) -> out.collect(text);
        FilterFunction<String> filter = String::isEmpty;
        Parser<Long> overload = length -> "too long";
        assertThat(FunctionTypes.result(flatMap, FlatMapFunction.class, 1)).isEqualTo(Object.class);
        assertThat(FunctionTypes.result(filter, FilterFunction.class, 0)).isEqualTo(Object.class);
        assertThat(mapResult(overload)).isEqualTo(Object.class);
    }

    @Test
    void aLambdaThatIsNotSerializableGivesObject() {
        Comparable<String> plain = String::length;
        assertThat(FunctionTypes.result(plain, Comparable.class, 0)).isEqualTo(Object.class);
    }
}
