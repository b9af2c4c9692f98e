package io.millrace.internal.choice;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.windows.GlobalWindow;
import io.millrace.windows.GlobalWindows;
import org.junit.jupiter.api.Test;

class LastWatermarkTest {
    @Test
    void aWindowThatOpensAfterTheLastWatermarkIsWarnedOf() {
        Setup<GlobalWindow> setup = Setup.of(GlobalWindows.createWithEndOfStreamTrigger());
        try (Rig inTime = new Rig(setup);
                Rig tooLate = new Rig(setup)) {
            inTime.record("a", 0);
            assertThat(inTime.watermark(Long.MAX_VALUE)).hasSize(1);
            inTime.end();
            tooLate.watermark(Long.MAX_VALUE);
            tooLate.record("a", 0);
            tooLate.end();
            assertThat(inTime.warnings).isEmpty();
            assertThat(tooLate.warnings).singleElement().asString().contains("after the last watermark");
        }
    }
}
