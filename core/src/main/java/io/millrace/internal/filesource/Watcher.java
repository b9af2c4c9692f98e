package io.millrace.internal.filesource;

import static java.util.Objects.requireNonNull;

import io.millrace.formats.FileSourceSplit;
import io.millrace.internal.threads.Threads;
import io.millrace.io.PullSource;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Looks for one subtask's new files, on a thread of its own. A file's name decides which subtask finds it. */
final class Watcher {
    private final Roots roots;
    private final Watching watching;
    private final int finders;
    private final int subtask;
    private final PullSource.Context context;

    /** The files that have been handed over. Only the task writes it, so it always agrees with the task's splits. */
    private final Map<String, FoundFile> known = new ConcurrentHashMap<>();

    private final AtomicReference<List<FoundFile>> news = new AtomicReference<>(List.of());
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Thread thread;
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;

    /** The first {@code finders} subtasks share the files. */
    Watcher(Roots roots, Watching watching, int finders, List<FoundFile> restored, PullSource.Context context) {
        this.roots = roots;
        this.watching = watching;
        this.finders = finders;
        this.subtask = context.getTaskInfo().getIndexOfThisSubtask();
        this.context = context;
        restored.stream().filter(this::isOwn).forEach(file -> known.put(file.id(), file));
        thread = new Thread(
                this::watch, "millrace-watcher of " + context.getTaskInfo().getTaskName());
        thread.setDaemon(true);
    }

    /** The first look is taken at once, so that event time waits for the files that are already there. */
    void start() throws IOException {
        if (subtask < finders) {
            news.set(look());
            thread.start();
        }
    }

    void handOver(Consumer<FileSourceSplit> found) throws IOException {
        Throwable failed = failure;
        if (failed != null) {
            throw new IOException("Looking for new files failed: " + failed, failed);
        }
        if (!requireNonNull(news.get()).isEmpty()) {
            for (FoundFile file : news.getAndSet(List.of())) {
                if (isNew(file)) {
                    known.put(file.id(), file);
                    found.accept(file.whole());
                }
            }
        }
    }

    /** Notes that a file is read as it is now. Returns false if a later version has been found, or may yet be. */
    boolean update(FoundFile found, FoundFile current) {
        return known.replace(found.id(), found, current);
    }

    List<FoundFile> known() {
        return List.copyOf(known.values());
    }

    void close() {
        closed = true;
        thread.interrupt();
        Threads.joinUninterruptibly(thread);
    }

    private void watch() {
        try {
            while (!closed) {
                Thread.sleep(Math.max(1, watching.interval().toMillis()));
                List<FoundFile> found = look();
                if (!found.isEmpty()) {
                    news.set(found);
                    context.wakeUp();
                }
            }
        } catch (Throwable e) {
            // After close nobody asks, so its interrupt is never taken for a failure.
            failure = e;
            context.wakeUp();
        }
    }

    /**
     * The oldest comes first. Of two files that arrive during a walk, it may see just the second, which would make the
     * first late. So a walk that finds any is followed by another, for those that are no younger.
     */
    private List<FoundFile> look() throws IOException {
        Map<String, FoundFile> found = new LinkedHashMap<>();
        walk().forEach(file -> found.put(file.id(), file));
        OptionalLong youngest =
                found.values().stream().mapToLong(FoundFile::modifiedMicros).max();
        if (youngest.isPresent()) {
            walk().filter(file -> file.modifiedMicros() <= youngest.getAsLong())
                    .forEach(file -> found.putIfAbsent(file.id(), file));
        }
        return found.values().stream()
                .sorted(Comparator.comparingLong(FoundFile::modifiedMicros))
                .toList();
    }

    /** An empty file may have only just been created, so its name is not used up yet. */
    private Stream<FoundFile> walk() throws IOException {
        return roots.list().stream().filter(file -> file.size() > 0 && isOwn(file) && isNew(file));
    }

    private boolean isNew(FoundFile file) {
        FoundFile before = known.get(file.id());
        if (before == null || before.equals(file) || watching.rereads()) {
            return !file.equals(before);
        }
        if (warned.add(file.id())) {
            LoggerFactory.getLogger(Watcher.class)
                    .warn(
                            "{} has changed since it was found, and a name is read only once. Write each file under a"
                                    + " hidden name, and give it a new one when it is complete.",
                            file.id());
        }
        return false;
    }

    private boolean isOwn(FoundFile file) {
        return Math.floorMod(file.id().hashCode(), finders) == subtask;
    }
}
