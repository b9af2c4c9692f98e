package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ExactlyOnceBalanceTest {
    @Test
    void countsEachPaymentOnceThoughAnAnswerIsLost() throws Throwable {
        List<String> lines = linesOf(() -> ExactlyOnceBalance.main(new String[0]));
        assertThat(lines).containsExactly("balance 500500");
    }
}
