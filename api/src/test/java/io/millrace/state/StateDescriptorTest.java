package io.millrace.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.Copies;
import io.millrace.functions.AggregateFunction;
import io.millrace.functions.ReduceFunction;
import io.millrace.functions.RichReduceFunction;
import org.junit.jupiter.api.Test;

class StateDescriptorTest {
    private static final class Count implements AggregateFunction<String, Long, String> {
        @Override
        public Long createAccumulator() {
            return 0L;
        }

        @Override
        public Long add(String value, Long count) {
            return count + 1;
        }

        @Override
        public String getResult(Long count) {
            return count.toString();
        }

        @Override
        public Long merge(Long a, Long b) {
            return a + b;
        }
    }

    private static String storedType(StateDescriptor<?, ?> descriptor) throws Exception {
        return Copies.serialized(descriptor).getTypeInformation().toString();
    }

    @Test
    void theTypeIsThatOfWhatIsStored() throws Exception {
        assertThat(storedType(new ValueStateDescriptor<>("s", long.class))).isEqualTo("Long");
        assertThat(storedType(new ListStateDescriptor<>("s", Long.class))).isEqualTo("List<Long>");
        assertThat(storedType(new MapStateDescriptor<>("s", String.class, Long.class)))
                .isEqualTo("Map<String, Long>");
        assertThat(storedType(new ReducingStateDescriptor<>("s", Math::max, Long.class)))
                .isEqualTo("Long");
        assertThat(storedType(new AggregatingStateDescriptor<>("s", new Count(), Long.class)))
                .isEqualTo("Long");
    }

    @Test
    void aTypeThatIsLeftOutIsObject() throws Exception {
        assertThat(storedType(new ValueStateDescriptor<Long>("s"))).isEqualTo("Object");
        assertThat(storedType(new ListStateDescriptor<Long>("s"))).isEqualTo("List<Object>");
        assertThat(storedType(new MapStateDescriptor<String, Long>("s"))).isEqualTo("Map<Object, Object>");
        assertThat(storedType(new ReducingStateDescriptor<Long>("s", Long::sum)))
                .isEqualTo("Object");
        assertThat(storedType(new AggregatingStateDescriptor<>("s", new Count())))
                .isEqualTo("Object");
    }

    @Test
    void descriptorsAreEqualByKindAndName() {
        assertThat(new ValueStateDescriptor<>("s", Long.class))
                .isEqualTo(new ValueStateDescriptor<>("s"))
                .hasSameHashCodeAs(new ValueStateDescriptor<>("s"))
                .isNotEqualTo(new ValueStateDescriptor<>("t"))
                .isNotEqualTo(new ListStateDescriptor<>("s"));
    }

    @Test
    @SuppressWarnings("deprecation")
    void aDefaultValueSurvivesCopying() throws Exception {
        assertThat(Copies.serialized(new ValueStateDescriptor<>("s", Long.class, 7L))
                        .getDefaultValue())
                .isEqualTo(7L);
        assertThat(new ValueStateDescriptor<>("s", Long.class).getDefaultValue())
                .isNull();
    }

    @Test
    void aRichReduceFunctionIsRefusedByTheNameOfItsState() {
        ReduceFunction<Long> rich = new RichReduceFunction<>() {
            @Override
            public Long reduce(Long a, Long b) {
                return a + b;
            }
        };
        assertThatThrownBy(() -> new ReducingStateDescriptor<>("total", rich))
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("'total'");
    }
}
