package io.millrace.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.examples.TipsPerDriver.Ride;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TipsPerDriverTest {
    @Test
    void printsTheTipsOfEachDriverInEachHour() throws Exception {
        Map<String, Long> cents = new TreeMap<>();
        for (Ride ride : TipsPerDriver.rides()) {
            Instant hour = Instant.ofEpochMilli(ride.endMillis()).truncatedTo(ChronoUnit.HOURS);
            cents.merge("hour from " + hour + "  " + ride.driver(), ride.tipCents(), Long::sum);
        }
        List<String> expected = new ArrayList<>();
        cents.forEach((label, sum) -> expected.add("%s  tips %6s".formatted(label, BigDecimal.valueOf(sum, 2))));

        assertThat(output().lines()).hasSize(16).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void theRidesAreOutOfOrder() {
        List<Long> times = TipsPerDriver.rides().stream().map(Ride::endMillis).toList();

        assertThat(times).isNotEqualTo(times.stream().sorted().toList());
    }

    private static String output() throws Exception {
        PrintStream original = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured, true, UTF_8));
        try {
            TipsPerDriver.main(new String[0]);
        } finally {
            System.setOut(original);
        }
        return captured.toString(UTF_8);
    }
}
