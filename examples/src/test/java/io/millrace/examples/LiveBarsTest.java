package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LiveBarsTest {
    @Test
    void showsABarWhileItFormsAndFinishesAllBarsAtTheEnd() throws Throwable {
        List<String> lines = linesOf(() -> LiveBars.main(new String[0]));
        assertThat(lines)
                .containsExactly(
                        "finished: Bar[symbol=ACME, open=1000, high=1040, low=990, close=990, volume=35]",
                        "forming: Bar[symbol=ACME, open=1010, high=1010, low=1010, close=1010, volume=7]",
                        "volume: 7",
                        "finished: Bar[symbol=ACME, open=1010, high=1025, low=1010, close=1025, volume=10]",
                        "finished: Bar[symbol=BOLT, open=250, high=250, low=250, close=250, volume=100]");
    }

    @Test
    void aSymbolThatHasNotTradedHasNoBar() throws Exception {
        try (LiveBars bars = new LiveBars(bar -> {})) {
            assertThat(bars.currentBar("ACME").join()).isEmpty();
            assertThat(bars.currentVolume()).isZero();
        }
    }
}
