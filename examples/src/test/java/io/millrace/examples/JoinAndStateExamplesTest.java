package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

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
}
