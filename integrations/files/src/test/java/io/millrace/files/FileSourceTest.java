package io.millrace.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.formats.BadRow;
import io.millrace.formats.FileProcessingMode;
import io.millrace.formats.TextLineInputFormat;
import io.millrace.functions.OutputTag;
import io.millrace.job.JobClient;
import io.millrace.stream.DataStream;
import io.millrace.stream.DataStreamSource;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.TumblingEventTimeWindows;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSourceTest {
    private static final TextLineInputFormat LINES = new TextLineInputFormat();

    @TempDir
    Path folder;

    record Tick(long time) {}

    @Test
    void filesAreReadByNameWithoutHiddenUnfinishedAndUnwantedOnes() throws Exception {
        for (String name : List.of("p-10", "p-2", "sub/a", ".h", "_SUCCESS", "_tmp/b", "c.inprogress", "d.log")) {
            write(name, name + "\n" + name);
        }
        Files.write(folder.resolve("z.gz"), Inputs.gzip("packed".getBytes(UTF_8)));
        Files.createSymbolicLink(folder.resolve("sub/up"), folder);

        FileSource<String> source = FileSource.forRecordStreamFormat(LINES, folder, folder.resolve("p-2"))
                .setFileFilter(file -> !file.toString().endsWith(".log"))
                .build();

        assertThat(read(source, 1)).containsExactly("p-2", "p-2", "p-10", "p-10", "sub/a", "sub/a", "packed");
    }

    @Test
    void aZipArchiveIsAFileSystemLikeAnyOther() throws Exception {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("all.zip"), Map.of("create", "true"))) {
            Files.writeString(Files.createDirectory(zip.getPath("/d")).resolve("a b.csv"), "time\n1\n2\n");
            Files.writeString(zip.getPath("/e.csv"), "x;Time\n;3\n");

            assertThat(read(
                            FileSource.forRecordStreamFormat(CsvFormat.of(Tick.class), zip.getPath("/"))
                                    .build(),
                            2))
                    .containsExactlyInAnyOrder(new Tick(1), new Tick(2), new Tick(3));
        }
    }

    @Test
    void subtasksShareALargeFile() throws Exception {
        List<String> lines =
                IntStream.range(0, 4000).mapToObj(i -> i + "x".repeat(900)).toList();
        FileSource<String> source = FileSource.forRecordStreamFormat(LINES, Files.write(folder.resolve("big"), lines))
                .build();

        assertThat(source.createSplits(2)).hasSize(3);
        assertThat(read(source, 2).stream().sorted())
                .isEqualTo(lines.stream().sorted().toList());
    }

    @Test
    void noneOfManyFilesIsLateAndEventTimeMovesOnWhileTheyAreRead() throws Exception {
        for (int i = 0; i < 500; i++) {
            long start = (i * 37L % 500) * 10;
            write(i + ".csv", "time\n" + start + "\n" + (start + 5) + "\n" + (start + 9));
        }
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment();
        List<String> steps = new ArrayList<>();
        DataStream<Tick> ticks = env.fromSource(
                FileSource.forRecordStreamFormat(CsvFormat.of(Tick.class), folder)
                        .build(),
                WatermarkStrategy.<Tick>forMonotonousTimestamps().withTimestampAssigner((tick, old) -> tick.time()),
                "Ticks");
        ticks.forEach(tick -> steps.add("read " + tick.time()));
        ticks.windowAll(TumblingEventTimeWindows.of(Duration.ofMillis(10)))
                .reduce((a, b) -> b)
                .forEach(last -> steps.add("closed " + last.time()));

        assertThat(env.execute().getLateRecordCount()).isZero();

        assertThat(steps).hasSize(2000).containsSubsequence("closed 9", "read 25", "closed 4979", "read 4999");
    }

    @Test
    void badRowsFailTheJobOrAreSetAside() throws Exception {
        Path file = write("in.csv", "time\n1\nsoon\n3\n");
        FileSource.FileSourceBuilder<Tick> builder = FileSource.forRecordStreamFormat(CsvFormat.of(Tick.class), file);
        assertThatThrownBy(() -> read(builder.build(), 1)).hasMessageContaining(file + ", line 3, column time");

        OutputTag<BadRow> tag = new OutputTag<>("bad");
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment();
        DataStreamSource<Tick> ticks =
                env.fromSource(builder.sideOutputBadRows(tag).build(), WatermarkStrategy.noWatermarks(), "Ticks");
        List<Object> all = new ArrayList<>();
        ticks.forEach(all::add);
        ticks.getSideOutput(tag).forEach(row -> all.add(row.line() + " " + row.text()));

        assertThat(env.execute().getSkippedRecordCount()).isEqualTo(1);
        assertThat(all).containsExactly(new Tick(1), "3 soon", new Tick(3));
    }

    @Test
    void aPathThatIsNotThereIsNamed() {
        Path absent = folder.resolve("absent");
        assertThatThrownBy(() ->
                        read(FileSource.forRecordStreamFormat(LINES, absent).build(), 1))
                .hasMessageContaining(absent + ": there is no such file");
    }

    @Test
    void readFileReadsAModifiedFileAgain() throws Exception {
        write("a", "one");
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment();
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        env.readFile(LINES, folder.toUri().toString(), FileProcessingMode.PROCESS_CONTINUOUSLY, 2)
                .forEach(lines::add);

        try (JobClient job = env.executeAsync()) {
            assertThat(lines.take()).isEqualTo("one");
            Files.writeString(folder.resolve("a"), "\ntwo", StandardOpenOption.APPEND);
            assertThat(List.of(lines.take(), lines.take())).containsExactly("one", "two");
            job.cancel().get();
        }

        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("millrace-"));
        assertThat(env.readTextFile(folder.toString()).executeAndCollect(10)).containsExactly("one", "two");
    }

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static <T> List<T> read(FileSource<T> source, int parallelism) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.createLocalEnvironment(parallelism);
        List<T> records = new ArrayList<>();
        env.fromSource(source, WatermarkStrategy.noWatermarks(), "Files").forEach(records::add);
        env.execute();
        return records;
    }
}
