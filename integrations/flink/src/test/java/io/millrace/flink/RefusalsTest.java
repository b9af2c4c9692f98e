package io.millrace.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.embed.PushSource;
import io.millrace.functions.Shared;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.io.DiscardingSink;
import io.millrace.job.InvalidProgramException;
import io.millrace.job.JobClient;
import io.millrace.job.JobExecutionException;
import io.millrace.job.JobRunner;
import io.millrace.journal.Journal;
import io.millrace.journal.JournalRange;
import io.millrace.stream.DataStream;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What cannot be distributed is refused before anything is sent. No cluster listens at the runner's address. */
class RefusalsTest {
    @TempDir
    Path folder;

    private StreamExecutionEnvironment env;

    @BeforeEach
    void makeEnvironment() throws IOException {
        env = Jobs.on(FlinkRunner.remote("127.0.0.1", Cluster.freePort()), 1);
    }

    @Test
    void everyObstacleIsNamedWithWhatToUseInItsPlace() {
        Thread unserializable = new Thread();
        Shared<StringBuilder> live = Shared.of(new StringBuilder());
        Journal<Long> journal = Journal.of(folder, Long.class);
        DataStream<Long> pushed =
                env.fromSource(PushSource.<Long>create(16), WatermarkStrategy.noWatermarks(), "Pushed");
        pushed.map(number -> unserializable.getName())
                .name("Captures")
                .forEach(name -> {})
                .name("Consumes");
        pushed.filter(number -> live.get().isEmpty()).name("Shares").toPublisher();
        env.fromSource(journal.source(JournalRange.all()), WatermarkStrategy.noWatermarks(), "Replays")
                .sinkTo(journal.sink())
                .name("Appends");
        env.fromData(unserializable).name("Lists").print();

        assertThatThrownBy(() -> env.execute("local"))
                .isInstanceOf(InvalidProgramException.class)
                .hasMessageStartingWith("The job \"local\" cannot run on Flink.")
                .hasMessageContainingAll(
                        "\"Pushed\" (operator 1) is a push source, which only this process can feed. Send its",
                        "\"Captures\" (operator 2) holds a java.lang.Thread, which cannot be serialized. Create that",
                        "\"Consumes\" (operator 3) hands records to an object of this process. Use executeAndCollect",
                        "\"Shares\" (operator 4) reaches a live java.lang.StringBuilder through Shared",
                        "\"Publisher\" (operator 5) hands records",
                        "\"Replays\" (operator 6) uses a journal, which lies on one machine's disk. Use Kafka or files",
                        "\"Appends\" (operator 7) uses a journal",
                        "\"Lists\" (operator 8) cannot be sent.");
    }

    @Test
    void inlineModeIsRefused() {
        env.fromData(1).print();

        assertThatThrownBy(() -> env.executeInline("quotes"))
                .isInstanceOf(InvalidProgramException.class)
                .hasMessageContainingAll("\"quotes\" cannot run inline on flink", "executeAsync");
    }

    @Test
    void theCheckpointsOfAnEmbeddedRunAreNotIgnored() throws Exception {
        StreamExecutionEnvironment embedded = Jobs.on(JobRunner.embedded(), 1);
        for (StreamExecutionEnvironment each : List.of(embedded, env)) {
            each.enableCheckpointing(1000).getCheckpointConfig().setCheckpointDirectory(folder);
            each.fromData(1).addSink(new DiscardingSink<>());
        }
        embedded.execute();

        assertThatThrownBy(env::execute)
                .isInstanceOf(JobExecutionException.class)
                .hasMessageContainingAll(
                        "which Flink would ignore", folder.resolve("chk-1").toString());
    }

    @Test
    void aSeedWithStateThatFitsNoOperatorIsRefused() throws Exception {
        Events.reset(5);
        StreamExecutionEnvironment embedded = Jobs.on(JobRunner.embedded(), 1);
        Events.in(embedded, 10).keyBy(Event::key).sum("number").name("Sums");
        try (JobClient job = embedded.executeAsync()) {
            Events.awaitRead(5);
            env.getCheckpointConfig()
                    .setSavepointPath(job.stopWithSavepoint(false, folder).get());
        }
        Events.in(env, 10).print();

        assertThatThrownBy(env::execute)
                .isInstanceOf(JobExecutionException.class)
                .hasMessageContainingAll("\"Sums\"", "fits no operator");
    }

    @Test
    void aSeedThatFlinkItselfIsGivenIsRefused() throws Exception {
        StreamExecutionEnvironment embedded = Jobs.on(JobRunner.embedded(), 1).enableCheckpointing(1000);
        embedded.getCheckpointConfig().setCheckpointDirectory(folder);
        embedded.fromData(1).addSink(new DiscardingSink<>());
        embedded.execute();
        env.setRunner(FlinkRunner.create()
                .with("execution.state-recovery.path", folder.resolve("chk-1").toString()));
        env.fromData(1).addSink(new DiscardingSink<>());

        assertThatThrownBy(env::execute).hasMessageContainingAll("Flink itself cannot read", "setSavepointPath");
    }

    @Test
    void collectedResultsCannotGoOnFromFlinksSavepoint() {
        env.getCheckpointConfig().setSavepointPath(folder);

        assertThatThrownBy(() -> env.fromData(1).executeAndCollect(1)).hasMessageContaining("End the stream in a sink");
    }

    @Test
    void aGuaranteeIsCheckedAgainstFlinksOwnSettingsToo() {
        FlinkRunner runner = FlinkRunner.create().with("execution.checkpointing.interval", "1 s");
        StreamExecutionEnvironment strict = Jobs.on(runner, 1).requireGuarantee(DeliveryGuarantee.EXACTLY_ONCE);
        strict.fromData("a").addSink(new Ledger());

        assertThatThrownBy(strict::execute)
                .hasMessageContaining("Checkpoints end with the process")
                .hasMessageNotContaining("are off");
    }

    @Test
    void aSettingThatWouldBreakRescalingIsRefused() {
        env.setRunner(FlinkRunner.create().with("execution.checkpointing.unaligned.enabled", "true"));
        env.fromData(1).print();

        assertThatThrownBy(env::execute)
                .isInstanceOf(InvalidProgramException.class)
                .hasMessageContaining("execution.checkpointing.unaligned.enabled to be false");
    }

    @Test
    void thePropertyChoosesARunnerUnlessTheProgramHas() throws Exception {
        try {
            System.setProperty("millrace.runner", "flink");
            StreamExecutionEnvironment unset = StreamExecutionEnvironment.getExecutionEnvironment();
            unset.fromData(1).forEach(one -> {});
            assertThatThrownBy(unset::execute).hasMessageContaining("cannot run on Flink");

            System.setProperty("millrace.runner", "spark");
            assertThatThrownBy(unset::execute).hasMessageContaining("The runners are embedded and flink");
            assertThat(Jobs.on(JobRunner.embedded(), 1).fromData(1).executeAndCollect(2))
                    .containsExactly(1);
        } finally {
            System.clearProperty("millrace.runner");
        }
    }
}
