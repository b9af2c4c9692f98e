package io.millrace.files;

import static java.util.Objects.requireNonNull;

import io.millrace.formats.BadRow;
import io.millrace.formats.FileSourceSplit;
import io.millrace.formats.StreamFormat;
import io.millrace.functions.OutputTag;
import io.millrace.internal.filesource.FileReading;
import io.millrace.internal.filesource.Roots;
import io.millrace.internal.filesource.Watching;
import io.millrace.io.Boundedness;
import io.millrace.io.PollResult;
import io.millrace.io.PullSource;
import io.millrace.io.SplitCursor;
import io.millrace.state.CheckpointedFunction;
import io.millrace.state.FunctionInitializationContext;
import io.millrace.state.FunctionSnapshotContext;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads files and directories of any {@code java.nio} file system, once or as they come.
 *
 * <pre>{@code
 * FileSource<Ride> rides = FileSource.forRecordStreamFormat(CsvFormat.of(Ride.class), Path.of("rides")).build();
 * env.fromSource(rides, watermarks, "Rides");
 * }</pre>
 *
 * <p>Directories are read with all that is below them, except for names that start with a dot or an underscore and
 * files that are still being written. Each file has its own watermark, and checkpoints hold positions inside files.
 *
 * @param <T> the type of the records
 */
public final class FileSource<T> implements PullSource<T, FileSourceSplit>, CheckpointedFunction {
    private static final long serialVersionUID = 1L;

    private final FileReading<T> reading;

    private FileSource(FileReading<T> reading) {
        this.reading = reading;
    }

    /** Begins a source that reads these files and directories in this format. */
    public static <T> FileSourceBuilder<T> forRecordStreamFormat(StreamFormat<T> format, Path... paths) {
        if (paths.length == 0) {
            throw new IllegalArgumentException("A file source needs at least one file or directory.");
        }
        return new FileSourceBuilder<>(requireNonNull(format, "format"), List.of(paths));
    }

    @Override
    public Boundedness getBoundedness() {
        return reading.getBoundedness();
    }

    @Override
    public int maxOpenSplits() {
        return reading.maxOpenSplits();
    }

    @Override
    public List<FileSourceSplit> createSplits(int parallelism) throws IOException {
        return reading.createSplits(parallelism);
    }

    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        reading.initializeState(context);
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) throws Exception {
        reading.snapshotState(context);
    }

    @Override
    public void start(List<FileSourceSplit> splits, Context context) throws Exception {
        reading.start(splits, context);
    }

    @Override
    public PollResult discoverSplits(Consumer<FileSourceSplit> found) throws IOException {
        return reading.discoverSplits(found);
    }

    @Override
    public SplitCursor<T, FileSourceSplit> openSplit(FileSourceSplit split, Context context) throws IOException {
        return reading.openSplit(split, context);
    }

    @Override
    public void close() {
        reading.close();
    }

    /**
     * The settings of a {@link FileSource}.
     *
     * @param <T> the type of the records
     */
    public static final class FileSourceBuilder<T> {
        private final StreamFormat<T> format;
        private final List<Path> paths;
        private PathFilter filter = any -> true;
        private @Nullable Watching watching;
        private @Nullable OutputTag<BadRow> badRows;

        private FileSourceBuilder(StreamFormat<T> format, List<Path> paths) {
            this.format = format;
            this.paths = paths;
        }

        /**
         * Looks for new files at this interval, and never ends. Each name is read once. With watermarks, one subtask
         * reads them all, so that no file makes an earlier one late.
         */
        public FileSourceBuilder<T> monitorContinuously(Duration interval) {
            watching = new Watching(interval, false);
            return this;
        }

        /** Reads the files that exist when the job starts, and ends. This is the default. */
        public FileSourceBuilder<T> processStaticFileSet() {
            watching = null;
            return this;
        }

        /** Reads only those files in directories that pass this test. Several threads may call it at once. */
        public FileSourceBuilder<T> setFileFilter(PathFilter wanted) {
            filter = requireNonNull(wanted, "wanted");
            return this;
        }

        /** Sends bad rows to a side output of the source's stream. Otherwise the first one fails the job. */
        public FileSourceBuilder<T> sideOutputBadRows(OutputTag<BadRow> tag) {
            badRows = requireNonNull(tag, "tag");
            return this;
        }

        /** Makes the source. */
        public FileSource<T> build() {
            return new FileSource<>(new FileReading<>(new Roots(paths, filter), format, watching, badRows));
        }
    }
}
