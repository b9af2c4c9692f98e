package io.millrace.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.restarts.Backoff;
import io.millrace.internal.restarts.RestartKeys;
import io.millrace.internal.restarts.Restarts;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RestartStrategyTest {
    private static final long HOUR = 3_600_000;

    @Test
    void restartsAreOnByDefaultOnlyWithCheckpoints() {
        assertThat(RestartKeys.read(new Configuration(), false).isEnabled()).isFalse();
        assertThat(RestartKeys.read(new Configuration(), true))
                .isEqualTo(new Restarts.ExponentialDelay(Integer.MAX_VALUE, 1000, 60_000, 1.5, 0.1, HOUR));
        assertThat(waits(RestartStrategy.none().toConfiguration(), 0)).containsExactly(-1L);
    }

    @Test
    void aFixedDelayCountsAllFailuresHoweverFarApart() {
        assertThat(waits(RestartStrategy.fixedDelay(2, Duration.ofMillis(7)).toConfiguration(), 0, 5 * HOUR, 10 * HOUR))
                .containsExactly(7L, 7L, -1L);
    }

    @Test
    void aFailureRateCountsOnlyThoseWithinItsInterval() {
        RestartStrategy strategy = RestartStrategy.failureRate(2, Duration.ofMillis(100), Duration.ofMillis(5));
        assertThat(waits(strategy.toConfiguration(), 0, 50, 101, 150)).containsExactly(5L, 5L, 5L, -1L);
    }

    @Test
    void anExponentialDelayGrowsToItsLimitAndIsResetByAQuietHour() {
        Configuration strategy = RestartStrategy.exponentialDelay(4, Duration.ofMillis(100), Duration.ofMillis(300))
                .toConfiguration()
                .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_JITTER_FACTOR, 0.0);
        assertThat(waits(strategy, 0, 1000, 2000, 3000, 4000)).containsExactly(100L, 150L, 225L, 300L, -1L);
        assertThat(waits(strategy, 0, 1000, 2000, 3000, 2 * HOUR)).containsExactly(100L, 150L, 225L, 300L, 100L);
    }

    @Test
    void jitterSpreadsTheWaitsAndStaysWithinTheLimitsForEver() {
        List<Long> waits = waits(RestartStrategy.exponentialDelay().toConfiguration(), new long[5000]);
        assertThat(waits.get(0)).isBetween(1000L, 1100L);
        assertThat(Set.copyOf(waits.subList(20, 5000)))
                .hasSizeGreaterThan(100)
                .allMatch(wait -> wait >= 54_000 && wait <= 60_000);
    }

    @Test
    void aStrategyThatMakesNoSenseIsRefusedWhenItIsMade() {
        assertThatThrownBy(() -> RestartStrategy.fixedDelay(-1, Duration.ZERO)).hasMessageContaining("at least 0");
        assertThatThrownBy(() -> RestartStrategy.fixedDelay(1, Duration.ofMillis(-1)))
                .hasMessageContaining("at least 0 ms");
        assertThatThrownBy(() -> RestartStrategy.exponentialDelay(1, Duration.ofSeconds(2), Duration.ofSeconds(1)))
                .hasMessageContaining("at least the first wait");
    }

    private static List<Long> waits(Configuration strategy, long... failureTimes) {
        Backoff backoff = RestartKeys.read(strategy, true).newBackoff();
        return LongStream.of(failureTimes).map(backoff::onFailure).boxed().toList();
    }
}
