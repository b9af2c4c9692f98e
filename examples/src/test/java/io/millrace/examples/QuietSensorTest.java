package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class QuietSensorTest {
    @Test
    void setsTheWildReadingAsideAndPrintsTheLastWindow() throws Throwable {
        List<String> lines = linesOf(() -> QuietSensor.main(new String[0]));
        assertThat(lines)
                .containsExactly("set aside: Measurement[millis=4102444800000, litres=10]", "30 litres", "40 litres");
    }
}
