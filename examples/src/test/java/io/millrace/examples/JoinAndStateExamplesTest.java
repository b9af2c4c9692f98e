package io.millrace.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class JoinAndStateExamplesTest {
    @Test
    void promptPaymentsLeavesOutTheOrdersPaidAfterFifteenMinutes() throws Throwable {
        assertThat(linesOf(() -> PromptPayments.main(new String[0])))
                .containsExactlyInAnyOrder(
                        "order 1 paid after 5 min",
                        "order 2 paid after 10 min",
                        "order 4 paid after 0 min",
                        "order 5 paid after 5 min",
                        "order 6 paid after 10 min",
                        "order 8 paid after 0 min");
    }

    @Test
    void speedLimitsPrintsTheCarsAboveTheirRoadsLimit() throws Throwable {
        assertThat(linesOf(() -> SpeedLimits.main(new String[0])))
                .containsExactlyInAnyOrder(
                        "lane: 60 km/h, limit 50",
                        "lane: 80 km/h, limit 50",
                        "bypass: 90 km/h, limit 80",
                        "lane: 100 km/h, limit 50");
    }

    @Test
    void repeatedDeliveriesPrintsEachMessageOnce() throws Throwable {
        assertThat(linesOf(() -> RepeatedDeliveries.main(new String[0])))
                .containsExactly("message-1", "message-4", "message-9", "message-5", "message-3", "message-0");
    }

    private static List<String> linesOf(Executable example) throws Throwable {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, UTF_8));
        try {
            example.execute();
        } finally {
            System.setOut(original);
        }
        return captured.toString(UTF_8).lines().toList();
    }
}
