package io.millrace.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SinkFunctionTest {
    @Test
    void aSinkMayOverrideOnlyTheShortInvoke() throws Exception {
        List<String> seen = new ArrayList<>();
        SinkFunction<String> sink = new SinkFunction<>() {
            @Override
            public void invoke(String value) {
                seen.add(value);
            }
        };
        sink.invoke("a", null);
        assertThat(seen).containsExactly("a");
    }
}
