package io.millrace.internal.choice;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.windows.EventTimeSessionWindows;
import io.millrace.windows.EventTimeTrigger;
import io.millrace.windows.PurgingTrigger;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In batch mode all of a key's sessions stay open until the end. */
class ManySessionsTest {
    private static final int PAIRS = 50_000;

    /** A look at every open session for each record would take many minutes. */
    @ParameterizedTest(name = "in steps of {0}")
    @ValueSource(longs = {1, PAIRS - 1, 7919})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aRecordUnderACustomTriggerMeetsOnlyTheSessionsThatItTouches(long stride) {
        long[] starts =
                LongStream.range(0, PAIRS).map(i -> i * stride % PAIRS * 100).toArray();
        try (Rig rig = new Rig(Setup.of(
                EventTimeSessionWindows.withGap(ofMillis(10)), PurgingTrigger.of(EventTimeTrigger.create())))) {
            for (long start : starts) {
                rig.record("a", start);
                rig.record("a", start + 20);
            }
            rig.restore();
            for (long start : starts) {
                rig.record("a", start + 10);
            }

            List<String> expected = LongStream.range(0, PAIRS)
                    .mapToObj(i -> "k " + i * 100 + ".." + (i * 100 + 30) + " aaa at " + (i * 100 + 29))
                    .toList();
            assertThat(rig.watermark(Long.MAX_VALUE)).isEqualTo(expected);
            assertThat(rig.rowsInUse()).isZero();
        }
    }
}
