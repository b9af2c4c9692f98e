package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class AsyncLookupTest {
    @Test
    void printsEveryOrderInItsPlace() throws Throwable {
        List<String> lines = linesOf(() -> AsyncLookup.main(new String[0]));
        assertThat(lines)
                .containsExactly("order 1: east", "order 2: south", "order 3: west", "order 4: north", "order 5: east");
    }
}
