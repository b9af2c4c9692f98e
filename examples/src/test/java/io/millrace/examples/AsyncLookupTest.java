package io.millrace.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class AsyncLookupTest {
    @Test
    void printsEveryOrderInItsPlace() throws Exception {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, UTF_8));
        try {
            AsyncLookup.main(new String[0]);
        } finally {
            System.setOut(original);
        }
        assertThat(captured.toString(UTF_8).lines())
                .containsExactly("order 1: east", "order 2: south", "order 3: west", "order 4: north", "order 5: east");
    }
}
