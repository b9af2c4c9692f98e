package io.millrace.files;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.formats.TextLineInputFormat;
import io.millrace.functions.Shared;
import io.millrace.internal.filesource.FileReading;
import io.millrace.internal.filesource.Roots;
import io.millrace.internal.filesource.Watching;
import io.millrace.io.PullSource;
import io.millrace.io.SinkFunction;
import io.millrace.job.JobClient;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchedDirectoryTest {
    private static final TextLineInputFormat LINES = new TextLineInputFormat();
    private static final Duration INTERVAL = Duration.ofMillis(2);

    private final BlockingQueue<String> read = new LinkedBlockingQueue<>();

    @TempDir
    Path folder;

    @Test
    void filesThatComeInOrderOfTimeAreNotLateInParallel() throws Exception {
        try (JobClient job = start(watched(any -> true), 3)) {
            for (int time = 1; time <= 200; time++) {
                add(time);
                if (time % 10 == 0) {
                    assertThat(take(10)).noneMatch(line -> line.endsWith("late"));
                }
            }
            job.cancel().get();
        }
    }

    @Test
    void aLookThatMissesAnOlderFileDoesNotMakeItLate() throws Exception {
        add(2);
        Predicate<Path> addsOneBehindTheWalk = file -> {
            if (Files.notExists(folder.resolve("1"))) {
                add(1);
            }
            return true;
        };
        try (JobClient job = start(watched(addsOneBehindTheWalk), 1)) {
            assertThat(take(2)).containsExactly("1", "2");
            job.cancel().get();
        }
    }

    @Test
    void aFileThatIsFoundEmptyIsReadOnceItHasContent() throws Exception {
        Files.setLastModifiedTime(Files.createFile(folder.resolve("2")), FileTime.fromMillis(0));
        add(1);
        try (JobClient job = start(watched(any -> true), 1)) {
            assertThat(take(1)).containsExactly("1");
            Files.writeString(folder.resolve("2"), "2");
            assertThat(take(1)).containsExactly("2");
            job.cancel().get();
        }
    }

    @Test
    void aFileThatNeverStopsGrowingIsStillReadContinuously() throws Exception {
        add(1);
        Predicate<Path> growsAfterEachLook = file -> {
            try {
                Files.writeString(file, "\n2", StandardOpenOption.APPEND);
                return true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        Roots roots = new Roots(List.of(folder), growsAfterEachLook);
        try (JobClient job = start(new FileReading<>(roots, LINES, new Watching(INTERVAL, true), null), 1)) {
            assertThat(take(1)).containsExactly("1");
            job.cancel().get();
        }
    }

    private FileSource<String> watched(Predicate<Path> filter) {
        return FileSource.forRecordStreamFormat(LINES, folder)
                .monitorContinuously(INTERVAL)
                .setFileFilter(filter::test)
                .build();
    }

    private JobClient start(PullSource<String, ?> source, int parallelism) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment(parallelism);
        WatermarkStrategy<String> watermarks = WatermarkStrategy.<String>forMonotonousTimestamps()
                .withTimestampAssigner((line, old) -> 10 * Long.parseLong(line));
        env.fromSource(source, watermarks, "Times")
                .addSink(new Marker(Shared.of(read)))
                .setParallelism(1);
        return env.executeAsync();
    }

    /** The file holds its time, and was modified then. */
    private void add(int time) {
        try {
            Path hidden = Files.writeString(folder.resolve(".new"), Integer.toString(time));
            Files.setLastModifiedTime(hidden, FileTime.fromMillis(1000L * time));
            Files.move(hidden, folder.resolve(Integer.toString(time)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<String> take(int count) throws InterruptedException {
        List<String> lines = new ArrayList<>();
        while (lines.size() < count) {
            String line = read.poll(10, SECONDS);
            assertThat(line).as("the line after %s", lines).isNotNull();
            lines.add(line);
        }
        return lines;
    }

    private record Marker(Shared<BlockingQueue<String>> lines) implements SinkFunction<String> {
        @Override
        public void invoke(String line, Context context) {
            lines.get().add(context.timestamp() <= context.currentWatermark() ? line + " late" : line);
        }
    }
}
