package io.millrace.internal.spill;

import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.graph.Host;
import io.millrace.internal.memory.MemoryAccount;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A stable sort of any number of entries, in little heap.
 *
 * <p>Entries gather in a small {@link Intake}, which is sorted and becomes a run in off-heap pages. When the budget has
 * no more pages to lend, those runs are merged into one file. Files are merged as the digits of a counter carry:
 * {@value #FAN_IN} of one level make one of the next. Only neighbours in age are ever merged, which keeps the sort
 * stable.
 */
public final class ExternalSorter implements AutoCloseable {
    static final int FAN_IN = 32;

    private final TieOrder ties;
    private final TaskGuard guard;
    private final Intake intake;
    private final PagedRuns pagedRuns;
    private final TempFolder folder;

    /** Oldest first. */
    private final List<FileRun> fileRuns = new ArrayList<>();

    ExternalSorter(TieOrder ties, MemoryAccount account, Path tempDirectory, TaskGuard guard) {
        this.ties = ties;
        this.guard = guard;
        this.intake = new Intake(ties);
        this.pagedRuns = new PagedRuns(account);
        this.folder = new TempFolder(tempDirectory, "sort");
    }

    /** A sorter that is closed with the subtask, however the job ends. */
    public static ExternalSorter open(Host host, TieOrder ties) {
        ExternalSorter sorter = new ExternalSorter(
                ties,
                host.resources().account("the sorted records"),
                host.settings().tempDirectory(),
                host.context().guard());
        host.context().closeLater(sorter);
        return sorter;
    }

    public void add(EntryBuilder entry) {
        if (!intake.hasRoomFor(entry)) {
            if (!pagedRuns.tryAdd(intake.sorted())) {
                spill();
            }
            intake.clear();
        }
        intake.add(entry);
    }

    /** All entries in order. Any number of cursors may be open; none may be used once the sorter has been changed. */
    public EntryCursor read() {
        while (fileRuns.size() > FAN_IN) {
            mergeNewest(Math.min(FAN_IN, fileRuns.size() - FAN_IN + 1));
        }
        return mergeWithMemory(open(fileRuns));
    }

    /** Forgets all entries, and frees their pages and files. */
    public void clear() {
        intake.clear();
        pagedRuns.clear();
        delete(fileRuns);
    }

    @Override
    public void close() {
        intake.clear();
        pagedRuns.clear();
        fileRuns.clear();
        folder.close();
    }

    private void spill() {
        fileRuns.add(new FileRun(write(mergeWithMemory(new ArrayList<>())), 0));
        pagedRuns.clear();
        while (fileRuns.size() >= FAN_IN
                && fileRuns.get(fileRuns.size() - FAN_IN).level == fileRuns.get(fileRuns.size() - 1).level) {
            mergeNewest(FAN_IN);
        }
    }

    private EntryCursor mergeWithMemory(List<EntryCursor> older) {
        pagedRuns.openInto(older);
        older.add(intake.sorted());
        return new Merge(older, ties, guard);
    }

    private void mergeNewest(int count) {
        List<FileRun> newest = fileRuns.subList(fileRuns.size() - count, fileRuns.size());
        FileRun merged = new FileRun(write(new Merge(open(newest), ties, guard)), newest.get(0).level + 1);
        delete(newest);
        fileRuns.add(merged);
    }

    private EntryFile write(EntryCursor entries) {
        try (EntryFileWriter writer = new EntryFileWriter(folder)) {
            while (entries.next()) {
                writer.append(entries.buffer, entries.offset);
            }
            return writer.finish();
        }
    }

    private static List<EntryCursor> open(List<FileRun> runs) {
        List<EntryCursor> cursors = new ArrayList<>();
        for (FileRun run : runs) {
            cursors.add(run.file.read());
        }
        return cursors;
    }

    private static void delete(List<FileRun> runs) {
        for (FileRun run : runs) {
            TempFolder.delete(run.file.path());
        }
        runs.clear();
    }

    private record FileRun(EntryFile file, int level) {}
}
