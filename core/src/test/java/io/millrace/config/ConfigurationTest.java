package io.millrace.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.internal.graph.Durability;
import io.millrace.internal.restarts.Restarts;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.stream.StreamExecutionEnvironment;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    private final StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();

    @ParameterizedTest
    @CsvSource({
        "10 s, PT10S",
        "250, PT0.25S",
        "3min, PT3M",
        "2 Hours, PT2H",
        "1 d, PT24H",
        "1500 micros, PT0.0015S",
        "PT1M, PT1M"
    })
    void readsDurationsAsFlinkWritesThem(String text, Duration expected) {
        ConfigOption<Duration> option = CheckpointingOptions.CHECKPOINTING_TIMEOUT;
        assertThat(Configuration.fromMap(Map.of(option.key(), text)).get(option))
                .isEqualTo(expected);
        assertThat(new Configuration().set(option, expected).get(option)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "/data/a b, /data/a b",
        "file:/data/a, /data/a",
        "file:///data/a%20b, /data/a b",
        "file:///data/a b, /data/a b",
        "file:///data/a#1, /data/a#1",
        "runs/12:30, runs/12:30"
    })
    void readsPathsAndFileUris(String text, String expected) {
        env.getCheckpointConfig().setCheckpointDirectory(text);
        assertThat(env.getCheckpointConfig().getCheckpointDirectory()).isEqualTo(Path.of(expected));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "execution.checkpointing.interval | soon | execution.checkpointing.interval must be a whole number"
                        + " with ms",
                "execution.checkpointing.interval | 999999999999999999 d | execution.checkpointing.interval must be",
                "execution.checkpointing.interval | 5 ns | at least 1 ms",
                "state.checkpoints.num-retained | 0 | at least 1",
                "execution.checkpointing.dir | s3://bucket/job | Give a local path",
                "execution.checkpointing.dir | file://data/job | Write it as",
                "execution.checkpointing.mode | twice | one of [EXACTLY_ONCE, AT_LEAST_ONCE]",
                "pipeline.object-reuse | yes | true or false",
                "restart-strategy.type | often | must be none, fixed-delay"
            })
    void refusesABadValueAndSaysWhatItTakes(String key, String value, String message) {
        assertThatThrownBy(() -> env.configure(Configuration.fromMap(Map.of(key, value))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void takesFlinksKeysOldAndNewAndLeavesTheRestAsItWas() {
        env.setMaxParallelism(64).getCheckpointConfig().setCheckpointTimeout(5000);
        env.configure(Configuration.fromMap(Map.of(
                "execution.checkpointing.interval", "10 s",
                "execution.checkpointing.min-pause", "2 s",
                "execution.checkpointing.tolerable-failed-checkpoints", "3",
                "state.checkpoints.dir", "file:///data/checkpoints",
                "execution.checkpointing.savepoint-dir", "/data/savepoints",
                "execution.checkpointing.externalized-checkpoint-retention", "delete_on_cancellation",
                "execution.state-recovery.path", "/data/one",
                "execution.state-recovery.ignore-unclaimed-state", "true",
                "parallelism.default", "4",
                "pipeline.operator-chaining.enabled", "false")));

        assertThat(Durability.of(env.getCheckpointConfig(), Restarts.NONE, DeliveryGuarantee.NONE))
                .isEqualTo(new Durability(
                        true,
                        10_000,
                        2000,
                        5000,
                        3,
                        Path.of("/data/checkpoints"),
                        2,
                        true,
                        Path.of("/data/savepoints"),
                        Path.of("/data/one"),
                        true,
                        Restarts.NONE,
                        DeliveryGuarantee.NONE));
        assertThat(env.getParallelism()).isEqualTo(4);
        assertThat(env.getMaxParallelism()).isEqualTo(64);
        assertThat(env.isChainingEnabled()).isFalse();
    }

    @Test
    void aJobRestartsAsOftenAsItsKeysSayAndHasTheNameTheyGive() {
        env.configure(Configuration.fromMap(Map.of("restart-strategy.type", "fixed-delay", "pipeline.name", "tolls")));
        env.configure(Configuration.fromMap(
                Map.of("restart-strategy.fixed-delay.attempts", "2", "restart-strategy.fixed-delay.delay", "0")));
        AtomicInteger attempts = new AtomicInteger();
        env.fromData(1).forEach(n -> {
            throw new IllegalStateException("attempt " + attempts.incrementAndGet());
        });
        assertThatThrownBy(env::execute).hasMessageContaining("tolls").hasRootCauseMessage("attempt 3");
    }

    @Test
    void warnsOfSettingsThatDoNothingAndNeverPrintsAnUnknownValue(@TempDir Path directory) throws Exception {
        PrintStream original = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try {
            env.configure(Configuration.fromMap(Map.of(
                    "s3.secret-key",
                    "hidden",
                    "state.backend",
                    "rocksdb",
                    "execution.checkpointing.dir",
                    directory.toString(),
                    "restart-strategy.fixed-delay.attempts",
                    "2")));
            env.fromData(1).forEach(n -> {});
            env.execute();
        } finally {
            System.setErr(original);
        }
        assertThat(log.toString(StandardCharsets.UTF_8))
                .contains("no effect: [s3.secret-key]", "Checkpoints are off", "without restart-strategy.type")
                .doesNotContain("hidden");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void storageOnAFileSystemNeedsADirectory() {
        env.enableCheckpointing(10)
                .configure(new Configuration().set(CheckpointingOptions.CHECKPOINT_STORAGE, "filesystem"));
        env.fromData(1).forEach(n -> {});
        assertThatThrownBy(env::execute).hasMessageContaining("Set execution.checkpointing.dir");
    }
}
