package io.millrace.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TypesTest {
    @Test
    void factoriesDescribeWhatAHintCaptures() {
        TypeInformation<Tuple2<List<String>[], Map<Long, Set<Integer>>>> type =
                Types.TUPLE(Types.OBJECT_ARRAY(Types.LIST(Types.STRING)), Types.MAP(Types.LONG, Types.SET(Types.INT)));
        assertThat(type).isEqualTo(new TypeHint<Tuple2<List<String>[], Map<Long, Set<Integer>>>>() {}.getTypeInfo());
    }

    @Test
    void arraysArePrimitiveOrBoxedAsAsked() {
        assertThat(Types.PRIMITIVE_ARRAY(Types.INT)).isEqualTo(TypeInformation.of(int[].class));
        assertThat(Types.OBJECT_ARRAY(Types.INT)).isEqualTo(TypeInformation.of(Integer[].class));
    }

    @Test
    void aPrimitiveArrayOfObjectsIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Types.PRIMITIVE_ARRAY(Types.STRING))
                .withMessageContaining("OBJECT_ARRAY");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Types.PRIMITIVE_ARRAY(Types.VOID))
                .withMessageContaining("OBJECT_ARRAY");
    }
}
