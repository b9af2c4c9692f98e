package io.millrace.flink;

import io.millrace.files.FileSink;
import io.millrace.files.SimpleStringEncoder;
import io.millrace.job.JobRunner;
import io.millrace.stream.StreamExecutionEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.flink.util.ExceptionUtils;

/** What the tests' jobs have in common. */
final class Jobs {
    private Jobs() {}

    static StreamExecutionEnvironment onFlink(int parallelism) {
        return on(FlinkRunner.create(), parallelism);
    }

    static StreamExecutionEnvironment on(JobRunner runner, int parallelism) {
        return StreamExecutionEnvironment.createLocalEnvironment(parallelism).setRunner(runner);
    }

    /** The sorted results of the catalogue in one unbroken run on one thread. */
    static List<String> expected(long count) throws Exception {
        StreamExecutionEnvironment env = on(JobRunner.embedded(), 1);
        List<String> lines = new ArrayList<>();
        Catalogue.of(env.fromSequence(0, count - 1).map(Event::of).assignTimestampsAndWatermarks(Event.strategy()))
                .forEach(lines::add);
        env.execute();
        Collections.sort(lines);
        return lines;
    }

    static FileSink<String> fileSink(Path directory) {
        return FileSink.forRowFormat(directory, new SimpleStringEncoder<String>())
                .build();
    }

    /** The sorted lines of the files that a reader would take. */
    static List<String> committedIn(Path directory) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> entries = Files.list(directory)) {
            for (Path entry : entries.filter(
                            each -> !each.getFileName().toString().startsWith("."))
                    .toList()) {
                lines.addAll(Files.isDirectory(entry) ? committedIn(entry) : Files.readAllLines(entry));
            }
        }
        Collections.sort(lines);
        return lines;
    }

    /** Flink refuses a savepoint until all tasks run, and has no status that says when they do. */
    static <T> T onceRunning(Supplier<CompletableFuture<T>> request) throws Exception {
        while (true) {
            try {
                return request.get().get();
            } catch (ExecutionException e) {
                if (!ExceptionUtils.stringifyException(e).contains("Not all required tasks are currently running")) {
                    throw e;
                }
                Thread.sleep(20);
            }
        }
    }
}
