package io.millrace.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.Copies;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TypeInformationTest {
    @Test
    void primitivesBecomeTheirBoxes() {
        assertThat(TypeInformation.of(long.class))
                .isEqualTo(Types.LONG)
                .hasSameHashCodeAs(BasicTypeInfo.LONG_TYPE_INFO);
        assertThat(TypeInformation.of(void.class).getTypeClass()).isEqualTo(Void.class);
        assertThat(TypeInformation.of(long[].class).getTypeClass()).isEqualTo(long[].class);
    }

    @Test
    void aHintCapturesNestedArguments() throws Exception {
        TypeInformation<Map<String, List<Long>[]>> type = new TypeHint<Map<String, List<Long>[]>>() {}.getTypeInfo();
        assertThat(type.getTypeClass()).isEqualTo(Map.class);
        assertThat(type.getTypeArguments().get(0)).isEqualTo(Types.STRING);
        assertThat(type.getTypeArguments().get(1).getTypeClass()).isEqualTo(List[].class);
        assertThat(type).hasToString("Map<String, List<Long>[]>").isEqualTo(Copies.serialized(type));
    }

    @Test
    <T> void variablesAreObjectAndWildcardsTheirUpperBound() {
        assertThat(TypeInformation.of(new TypeHint<Tuple3<T, ? extends Number, ? super Long>>() {}))
                .hasToString("Tuple3<Object, Number, Object>");
    }

    @Test
    void typeArgumentsCountInEquality() {
        assertThat(new TypeHint<List<Long>>() {})
                .isEqualTo(new TypeHint<List<Long>>() {})
                .isNotEqualTo(new TypeHint<List<String>>() {});
    }
}
