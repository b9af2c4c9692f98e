package io.millrace.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.millrace.Copies;
import io.millrace.types.Types;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutputTagTest {
    private static final OutputTag<List<Long>> LATE = new OutputTag<>("late") {};

    @Test
    void theTypeIsGivenOrLearntOrObject() throws Exception {
        assertThat(new OutputTag<>("late", Types.LONG).getTypeInfo()).isEqualTo(Types.LONG);
        assertThat(Copies.serialized(LATE).getTypeInfo()).hasToString("List<Long>");
        assertThat(new OutputTag<Long>("late").getTypeInfo().getTypeClass()).isEqualTo(Object.class);
    }

    @Test
    void tagsAreEqualByIdAlone() {
        assertThat(LATE)
                .isEqualTo(new OutputTag<String>("late"))
                .hasSameHashCodeAs(new OutputTag<String>("late"))
                .isNotEqualTo(new OutputTag<List<Long>>("early") {});
    }

    @Test
    void anEmptyIdIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new OutputTag<>(""));
        assertThatIllegalArgumentException().isThrownBy(() -> new OutputTag<>("", Types.LONG));
    }
}
