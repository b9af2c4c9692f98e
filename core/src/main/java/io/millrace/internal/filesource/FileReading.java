package io.millrace.internal.filesource;

import static java.util.Objects.requireNonNull;

import io.millrace.formats.BadRow;
import io.millrace.formats.FileProcessingMode;
import io.millrace.formats.FileSourceSplit;
import io.millrace.formats.StreamFormat;
import io.millrace.functions.OutputTag;
import io.millrace.functions.Shared;
import io.millrace.internal.sources.SplitOwner;
import io.millrace.internal.text.TextForms;
import io.millrace.io.Boundedness;
import io.millrace.io.PollResult;
import io.millrace.io.PullSource;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;
import io.millrace.state.CheckpointedFunction;
import io.millrace.state.FunctionInitializationContext;
import io.millrace.state.FunctionSnapshotContext;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The source behind {@code FileSource} and {@code readFile}. A split names the size and the time of modification of its
 * file, and no position is ever applied to another version.
 *
 * @param <T> the type of the records
 */
public final class FileReading<T> implements PullSource<T, FileSourceSplit>, CheckpointedFunction {
    private static final long serialVersionUID = 1L;
    private static final int MAX_OPEN_FILES = 64;
    private static final long LEAST_STRETCH_BYTES = 1 << 20;

    /** Several keep the subtasks close in event time. Each costs a count of the lines above it, if it has a bad row. */
    private static final int STRETCHES_PER_SUBTASK = 8;

    private final Shared<Roots> roots;
    private final StreamFormat<T> format;
    private final @Nullable Watching watching;
    private final @Nullable String badRowsId;
    private transient @Nullable ListState<FoundFile> savedFiles;
    private transient @Nullable Watcher watcher;
    private transient boolean restored;

    /** Without {@code watching} it reads the files that are there. Without {@code badRows}, one fails the job. */
    public FileReading(
            Roots roots, StreamFormat<T> format, @Nullable Watching watching, @Nullable OutputTag<BadRow> badRows) {
        this.roots = Shared.of(roots);
        this.format = requireNonNull(format, "format");
        this.watching = watching;
        this.badRowsId = badRows == null ? null : badRows.getId();
    }

    /** The source of {@code readFile}, which takes a path or a URI. */
    public static <T> FileReading<T> of(StreamFormat<T> format, String path, FileProcessingMode mode, long millis) {
        boolean once = requireNonNull(mode, "mode") == FileProcessingMode.PROCESS_ONCE;
        Path root = TextForms.parsePath(path, "The path to read");
        Watching watching = once ? null : new Watching(Duration.ofMillis(millis), true);
        return new FileReading<>(new Roots(List.of(root)), format, watching, null);
    }

    @Override
    public Boundedness getBoundedness() {
        return watching == null ? Boundedness.BOUNDED : Boundedness.CONTINUOUS_UNBOUNDED;
    }

    @Override
    public int maxOpenSplits() {
        return MAX_OPEN_FILES;
    }

    @Override
    public List<FileSourceSplit> createSplits(int parallelism) throws IOException {
        List<FileSourceSplit> splits = new ArrayList<>();
        if (watching == null) {
            for (FoundFile file : roots.get().list()) {
                long count = stretchesOf(file, parallelism);
                // No stretch may start inside a unit of UTF-16 or UTF-32.
                long length = file.size() / count / Integer.BYTES * Integer.BYTES;
                for (long i = 0; i < count; i++) {
                    splits.add(file.stretch(i * length, i == count - 1 ? Long.MAX_VALUE : (i + 1) * length));
                }
            }
        }
        return splits;
    }

    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        restored = context.isRestored();
        if (watching != null) {
            savedFiles = context.getOperatorStateStore()
                    .getUnionListState(new ListStateDescriptor<>("files found", FoundFile.class));
        }
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) throws Exception {
        // Until the start, the state is still what was restored.
        if (watcher != null) {
            requireNonNull(savedFiles).update(watcher.known());
        }
    }

    @Override
    public void start(List<FileSourceSplit> splits, Context context) throws Exception {
        if (watching != null) {
            List<FoundFile> known = new ArrayList<>();
            requireNonNull(savedFiles).get().forEach(known::add);
            // A subtask that waits for files is idle, so another's later file would make its next one late.
            boolean alone = context instanceof SplitOwner owner && owner.hasWatermarks();
            int finders = alone ? 1 : context.getTaskInfo().getNumberOfParallelSubtasks();
            watcher = new Watcher(roots.get(), watching, finders, known, context);
            watcher.start();
        } else if (restored) {
            for (FileSourceSplit split : splits) {
                FoundFile file = FoundFile.of(split);
                requireSame(file, roots.get().current(file));
            }
        }
    }

    @Override
    public PollResult discoverSplits(Consumer<FileSourceSplit> found) throws IOException {
        requireNonNull(watcher).handOver(found);
        return PollResult.WAIT_FOR_WAKE_UP;
    }

    @Override
    public SplitCursor<T, FileSourceSplit> openSplit(FileSourceSplit split, Context context) throws IOException {
        FoundFile file = FoundFile.of(split);
        FoundFile current = roots.get().current(file);
        boolean untouched = split.equals(file.whole());
        if (!current.equals(file)) {
            // Without this, a file that keeps growing would always be superseded, and never read.
            boolean updated = untouched && watcher != null && watcher.update(file, current);
            if (!updated && watching != null && watching.rereads()) {
                return new Superseded<>(split);
            }
            if (!untouched) {
                requireSame(file, current);
            }
        }
        OutputTag<BadRow> badRows = badRowsId == null ? null : new OutputTag<>(badRowsId);
        return FileCursor.open(untouched ? current.whole() : split, roots.get().pathOf(file), format, badRows, context);
    }

    @Override
    public void close() {
        if (watcher != null) {
            watcher.close();
        }
    }

    private long stretchesOf(FoundFile file, int parallelism) throws IOException {
        Path path = roots.get().pathOf(file);
        // An entry of a zip archive can be reached only by unpacking all that is before it.
        if (parallelism == 1
                || !format.isSplittable()
                || FileCursor.isPacked(path)
                || file.root().startsWith("jar:")) {
            return 1;
        }
        return Math.max(1, Math.min(file.size() / LEAST_STRETCH_BYTES, (long) STRETCHES_PER_SUBTASK * parallelism));
    }

    private void requireSame(FoundFile file, FoundFile current) throws IOException {
        if (!current.equals(file)) {
            throw new IOException(roots.get().pathOf(file) + " has changed before it was read to its end: it had "
                    + file.describeVersion() + ", and has " + current.describeVersion()
                    + ". Put it back as it was, or start the job afresh.");
        }
    }

    /** Stands for a version that is gone. The next look finds the new one, which is read in full. */
    private record Superseded<T>(FileSourceSplit remaining) implements SplitCursor<T, FileSourceSplit> {
        @Override
        public PollResult poll(SplitOutput<T> output, int maxRecords) {
            return PollResult.END;
        }
    }
}
