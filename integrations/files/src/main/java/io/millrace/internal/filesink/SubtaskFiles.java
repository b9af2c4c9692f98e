package io.millrace.internal.filesink;

import io.millrace.files.OutputFileConfig;
import io.millrace.internal.checkpoint.Membership;
import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.io.SinkFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One subtask of a file sink.
 *
 * <p>Why it is exact: a snapshot names each unfinished file with its size, and is complete only once those bytes and
 * names are forced. A commit is a rename, which a restore repeats if need be. A restore also cuts each file in progress
 * back to its saved size and commits it, so no file is ever continued, and any subtask can look after any. What no
 * snapshot names is deleted. A savepoint ends all files, so it needs none once it is committed.
 *
 * @param <T> the type of the records
 */
final class SubtaskFiles<T> implements AutoCloseable {
    private final SinkSettings<T> settings;
    private final Membership job;
    private final String owner;
    private final Notes notes;
    private final Buckets<T> buckets;
    private final List<Part<T>> pending = new ArrayList<>();
    private final List<Notes.Claim> claims = new ArrayList<>();
    private final String writer = PartName.newWriter();
    private List<Path> leftovers = new ArrayList<>();
    private long partCount;

    /** How many of the pending files the newest checkpoint covers. Only one is ever in progress. */
    private int covered;

    SubtaskFiles(SinkSettings<T> settings, Membership job) throws IOException {
        this.settings = settings;
        this.job = job;
        this.owner = PartName.ownerOf(job.jobId(), job.uid());
        this.notes = new Notes(job, settings.base(), owner);
        this.buckets = new Buckets<>(settings, job.operator(), this::nextName, pending);
    }

    void restore(Restoration from) throws IOException {
        leftovers = new Recovery(job, settings.base(), owner, notes).run(from);
    }

    void write(T value, SinkFunction.Context context) throws IOException {
        buckets.write(value, context);
    }

    void finish() throws IOException {
        buckets.rollAll();
    }

    void prepare() throws IOException {
        buckets.rollOnCheckpoint();
        covered = pending.size();
    }

    void freeze(Snapshot into) throws IOException {
        // Another operator's preparations may have sent records here since ours.
        if (into.isSavepoint() || !settings.hasRows()) {
            buckets.rollAll();
        }
        covered = pending.size();
        Map<Part<T>, SavedPart> saved = new LinkedHashMap<>();
        for (Part<T> part : pending) {
            saved.put(part, new SavedPart(part.file, part.getSize(), true));
        }
        for (Part<T> part : buckets.inProgress()) {
            part.stream.drain();
            saved.put(part, new SavedPart(part.file, part.getSize(), false));
        }
        saved.keySet().forEach(part -> part.saved = true);
        Notes.Claim claim = into.isSavepoint() && covered > 0 ? claim(into.checkpointId()) : null;
        into.add(SavedPart.SECTION, out -> {
            force(saved);
            if (claim != null) {
                notes.noteClaim(claim);
            }
            for (SavedPart part : saved.values()) {
                part.write(out);
            }
        });
    }

    void completed(long checkpointId) throws IOException {
        List<Part<T>> due = pending.subList(0, covered);
        if (!due.isEmpty()) {
            commit(due, checkpointId);
        }
        due.clear();
        covered = 0;
        for (Notes.Claim claim : claims) {
            notes.dropClaim(claim);
        }
        claims.clear();
        Recovery.delete(leftovers);
    }

    /** Removes the files that no restore can want. */
    @Override
    public void close() throws IOException {
        List<Part<T>> parts = new ArrayList<>(pending);
        parts.addAll(buckets.inProgress());
        IOException failure = new IOException("Some unfinished files in " + settings.base() + " cannot be removed.");
        for (Part<T> part : parts) {
            DurableFiles.closeAfter(failure, part.stream::end);
            if (!part.saved) {
                DurableFiles.closeAfter(failure, () -> Files.deleteIfExists(part.file.unfinished()));
            }
        }
        if (failure.getSuppressed().length > 0) {
            job.operator().warn(failure.getMessage() + " " + failure.getSuppressed()[0]);
        }
    }

    private PartName nextName() {
        OutputFileConfig names = settings.names();
        int subtask = job.task().getIndexOfThisSubtask();
        return new PartName(names.getPartPrefix(), writer, partCount++, names.getPartSuffix(), owner, subtask);
    }

    private Notes.Claim claim(long savepointId) {
        Notes.Claim claim = new Notes.Claim(savepointId, writer, partCount);
        claims.add(claim);
        return claim;
    }

    /**
     * Runs on the thread that writes checkpoints. A force that fails may have dropped the bytes, and a second one would
     * not say so. So it fails the job, and not just the checkpoint.
     */
    private void force(Map<Part<T>, SavedPart> saved) {
        try {
            Set<Path> folders = new LinkedHashSet<>();
            for (Map.Entry<Part<T>, SavedPart> each : saved.entrySet()) {
                each.getKey().force(each.getValue().size(), folders);
            }
            forceAll(folders);
        } catch (IOException e) {
            throw job.operator().fail(e);
        }
    }

    private void commit(List<Part<T>> due, long checkpointId) throws IOException {
        Set<Path> folders = new LinkedHashSet<>();
        for (Part<T> part : due) {
            // Only a job without checkpoints has anything left to force.
            part.force(part.getSize(), folders);
        }
        notes.noteCommit(checkpointId);
        for (Part<T> part : due) {
            part.file.commit();
            folders.add(part.file.folder());
        }
        forceAll(folders);
    }

    private static void forceAll(Set<Path> folders) throws IOException {
        for (Path folder : folders) {
            DurableFiles.forceDirectory(folder);
        }
    }
}
