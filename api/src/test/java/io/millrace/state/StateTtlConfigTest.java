package io.millrace.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class StateTtlConfigTest {
    @Test
    void byDefaultWritesRenewAndExpiredStateIsNeverReturned() {
        StateTtlConfig config = StateTtlConfig.newBuilder(Duration.ofDays(1)).build();

        assertThat(config.isEnabled()).isTrue();
        assertThat(config.getUpdateType()).isEqualTo(StateTtlConfig.UpdateType.OnCreateAndWrite);
        assertThat(config.getStateVisibility()).isEqualTo(StateTtlConfig.StateVisibility.NeverReturnExpired);
        assertThat(config.getCleanupStrategies().isCleanupInBackground()).isTrue();
        assertThat(new ValueStateDescriptor<>("s").getTtlConfig().isEnabled()).isFalse();
    }

    @Test
    void aBuilderCanBeginWithAnotherConfigsSettings() {
        StateTtlConfig original = StateTtlConfig.newBuilder(Duration.ofDays(1))
                .updateTtlOnReadAndWrite()
                .returnExpiredIfNotCleanedUp()
                .cleanupFullSnapshot()
                .cleanupIncrementally(10, true)
                .cleanupInRocksdbCompactFilter(1000)
                .disableCleanupInBackground()
                .build();

        assertThat(StateTtlConfig.newBuilder(original).build())
                .usingRecursiveComparison()
                .isEqualTo(original);
    }

    @Test
    void aTimeToLiveBelowOneMillisecondIsRefused() {
        assertThatThrownBy(() -> StateTtlConfig.newBuilder(Duration.ofNanos(5)).build())
                .hasMessageContaining("A time-to-live must be at least 1 ms");
    }
}
