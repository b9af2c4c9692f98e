package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FraudAlertsMainTest {
    @Test
    void theAlertComesBeforeItsPaymentHasBeenHandled() throws Throwable {
        List<String> lines = linesOf(() -> FraudAlerts.main(new String[0]));

        assertThat(lines)
                .containsExactly(
                        "handled Payment[card=7, cents=50]",
                        "handled Payment[card=8, cents=90000]",
                        "Alert[card=7, trialCents=50, cents=64000]",
                        "handled Payment[card=7, cents=64000]");
    }
}
