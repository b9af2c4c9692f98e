package io.millrace.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.config.RestartStrategy;
import io.millrace.files.FileSource;
import io.millrace.formats.TextLineInputFormat;
import io.millrace.functions.MapFunction;
import io.millrace.io.RichParallelSourceFunction;
import io.millrace.job.JobExecutionResult;
import io.millrace.job.RuntimeExecutionMode;
import io.millrace.state.CheckpointListener;
import io.millrace.stream.DataStream;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.Watermark;
import io.millrace.time.WatermarkStrategy;
import io.millrace.types.Codec;
import io.millrace.windows.Aggregates;
import io.millrace.windows.TumblingEventTimeWindows;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job gives on Flink what it gives embedded. */
@SuppressWarnings("serial")
class ResultsTest {
    private static final long COUNT = 5000;
    private static final AtomicInteger FAILURES = new AtomicInteger();

    @TempDir
    Path folder;

    @BeforeEach
    void reset() {
        Events.reset(Long.MAX_VALUE);
        Ledger.clear();
        FAILURES.set(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theCatalogueCommitsOnceAtItsEndWithoutCheckpoints(int parallelism) throws Exception {
        StreamExecutionEnvironment env = Jobs.onFlink(parallelism);
        DataStream<String> results = Catalogue.of(Events.in(env, COUNT));
        results.addSink(new Ledger());
        results.sinkTo(Jobs.fileSink(folder));

        JobExecutionResult figures = env.execute();

        List<String> expected = Jobs.expected(COUNT);
        assertThat(expected.stream().map(line -> line.split(" ")[0]).distinct()).hasSize(10);
        assertThat(Ledger.sorted()).isEqualTo(expected);
        assertThat(Jobs.committedIn(folder)).isEqualTo(expected);
        // The sliding and the tumbling windows each count them.
        assertThat(figures.getLateRecordCount())
                .isEqualTo(2
                        * expected.stream()
                                .filter(line -> line.startsWith("late"))
                                .count());
        assertThat(figures.getPeakStateBytes()).isPositive();
    }

    @Test
    void failuresRepeatNothingInFilesTransactionsOrCollectedResults() throws Exception {
        StreamExecutionEnvironment env = Jobs.onFlink(2).enableCheckpointing(20);
        env.setRestartStrategy(RestartStrategy.fixedDelay(3, Duration.ZERO));
        DataStream<String> results =
                Catalogue.of(Events.in(env, COUNT).map(new FailsThrice()).setParallelism(1));
        results.addSink(new Ledger());
        results.sinkTo(Jobs.fileSink(folder));

        List<String> collected = results.executeAndCollect(Integer.MAX_VALUE);

        List<String> expected = Jobs.expected(COUNT);
        assertThat(FAILURES).hasValue(3);
        assertThat(Ledger.sorted()).isEqualTo(expected);
        assertThat(Jobs.committedIn(folder)).isEqualTo(expected);
        assertThat(collected.stream().sorted().toList()).isEqualTo(expected);
    }

    @Test
    void filesAreDividedAmongSubtasksAndFiltered() throws Exception {
        List<String> lines = new ArrayList<>();
        for (int file = 0; file < 7; file++) {
            lines.add("line " + file);
            Files.writeString(folder.resolve(file + ".txt"), "line " + file + "\n");
        }
        Files.writeString(folder.resolve("other.log"), "unwanted\n");
        FileSource<String> source = FileSource.forRecordStreamFormat(new TextLineInputFormat(), folder)
                .setFileFilter(file -> file.toString().endsWith(".txt"))
                .build();

        List<String> read = Jobs.onFlink(3)
                .fromSource(source, WatermarkStrategy.noWatermarks(), "Files")
                .executeAndCollect(100);

        assertThat(read).containsExactlyInAnyOrderElementsOf(lines);
    }

    @Test
    void checkpointsThatABatchJobCannotTakeAreNoFailures() throws Exception {
        StreamExecutionEnvironment env =
                Jobs.onFlink(2).enableCheckpointing(10).setRuntimeMode(RuntimeExecutionMode.BATCH);
        env.setRestartStrategy(RestartStrategy.none());
        env.fromSequence(1, 300)
                .map(number -> {
                    Thread.sleep(2);
                    return number;
                })
                .keyBy(number -> number % 2)
                .reduce(Long::sum)
                .map(String::valueOf)
                .addSink(new Ledger());

        env.execute();

        assertThat(Ledger.sorted()).containsExactly("22500", "22650");
    }

    @Test
    void anIdleInputHoldsNoWindowBackAcrossTheNetwork() throws Exception {
        StreamExecutionEnvironment env = Jobs.onFlink(2);
        DataStream<Long> counts = env.addSource(new OneSpeaks())
                .keyBy(number -> 0)
                .window(TumblingEventTimeWindows.of(Duration.ofMillis(10)))
                .aggregate(Aggregates.count());

        assertThat(counts.executeAndCollect(1)).containsExactly(1L);
    }

    @Test
    void aRegisteredCodecCarriesRecordsAcrossTheNetwork() throws Exception {
        StreamExecutionEnvironment env = Jobs.onFlink(2);
        env.getConfig().registerCodec(URI.class, new UriCodec());

        List<URI> all = env.fromData(URI.create("urn:a"), URI.create("urn:b"))
                .rebalance()
                .map(uri -> uri)
                .executeAndCollect(3);

        assertThat(all).containsExactlyInAnyOrder(URI.create("urn:a"), URI.create("urn:b"));
    }

    /** Fails once it has gone some way since a checkpoint was complete. */
    private static final class FailsThrice implements MapFunction<Event, Event>, CheckpointListener {
        private boolean checkpointed;

        @Override
        public Event map(Event event) {
            long next = 1000L * (FAILURES.get() + 1);
            Events.LIMIT.set(FAILURES.get() == 3 || checkpointed ? Long.MAX_VALUE : next);
            if (FAILURES.get() < 3 && event.number() >= next + 300) {
                FAILURES.incrementAndGet();
                throw new IllegalStateException("planned");
            }
            return event;
        }

        @Override
        public void notifyCheckpointComplete(long id) {
            if (Events.READ.get() >= Events.LIMIT.get()) {
                checkpointed = true;
                Events.LIMIT.set(Long.MAX_VALUE);
            }
        }
    }

    private static final class OneSpeaks extends RichParallelSourceFunction<Long> {
        private final Semaphore cancelled = new Semaphore(0);

        @Override
        public void run(SourceContext<Long> out) throws InterruptedException {
            if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
                out.collectWithTimestamp(1L, 1);
                out.emitWatermark(new Watermark(10));
            } else {
                out.markAsTemporarilyIdle();
            }
            cancelled.acquire();
        }

        @Override
        public void cancel() {
            cancelled.release();
        }
    }

    private static final class UriCodec implements Codec<URI> {
        @Override
        public void encode(URI value, DataOutput out) throws IOException {
            out.writeUTF(value.toString());
        }

        @Override
        public URI decode(DataInput in) throws IOException {
            return URI.create(in.readUTF());
        }
    }
}
