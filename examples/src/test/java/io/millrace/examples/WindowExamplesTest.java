package io.millrace.examples;

import static io.millrace.examples.Printed.linesOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowExamplesTest {
    @Test
    void siteVisitsStartsANewVisitAfterTheHourOfSilence() throws Throwable {
        assertThat(linesOf(() -> SiteVisits.main(new String[0])))
                .containsExactly(
                        "user 0 from minute 0: 4 clicks",
                        "user 1 from minute 5: 4 clicks",
                        "user 0 from minute 100: 2 clicks",
                        "user 1 from minute 105: 2 clicks");
    }

    @Test
    void topSpeedsReportsOnTheLastThreeSamplesAfterEveryFourth() throws Throwable {
        assertThat(linesOf(() -> TopSpeeds.main(new String[0])))
                .containsExactly(
                        "red: 114 km/h at second 20", "red: 116 km/h at second 80", "red: 117 km/h at second 110");
    }

    @Test
    void rainyRidesLeavesOutTheRidesWithoutAMeasurement() throws Throwable {
        assertThat(linesOf(() -> RainyRides.main(new String[0])))
                .containsExactly("ride 0 in 3 mm of rain", "ride 2 in 3 mm of rain", "ride 4 in 4 mm of rain");
    }
}
