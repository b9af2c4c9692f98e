package io.millrace.internal.store;

import io.millrace.internal.disk.DirectoryLock;
import io.millrace.internal.disk.DurableFiles;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The checkpoints of one job, which holds the directory's lock. Any thread may call it. */
public final class CheckpointDirectory implements AutoCloseable {
    private final Path directory;
    private final int retained;
    private final boolean durable;
    private final DirectoryLock lock;
    private final JobFile job;
    private final List<SnapshotWriter> writers = new ArrayList<>();
    private final Set<Long> damaged = new HashSet<>();
    private long highestId;
    private volatile boolean closed;

    private CheckpointDirectory(Path directory, int retained, boolean durable, DirectoryLock lock) throws IOException {
        this.directory = directory;
        this.retained = retained;
        this.durable = durable;
        this.lock = lock;
        if (isOne(directory)) {
            job = JobFile.read(directory);
        } else {
            job = new JobFile(UUID.randomUUID(), 0);
            job.write(directory, durable);
        }
        clearIncomplete();
    }

    /**
     * Creates the directory if need be, locks it, and clears away incomplete checkpoints.
     *
     * @param durable whether checkpoints must survive a power loss. If not, nothing is forced
     */
    public static CheckpointDirectory open(Path directory, int retained, boolean durable) throws IOException {
        if (retained < 1) {
            throw new IllegalArgumentException("At least one checkpoint must be retained, not " + retained);
        }
        create(directory, durable);
        JobFile.requireOursOrUnused(directory);
        DirectoryLock lock = DirectoryLock.acquire(directory, "checkpoint directory");
        try {
            return new CheckpointDirectory(directory, retained, durable, lock);
        } catch (IOException | RuntimeException e) {
            DurableFiles.closeAfter(e, lock::close);
            throw e;
        }
    }

    /** Whether a job has used this as its checkpoint directory. */
    public static boolean isOne(Path directory) throws IOException {
        return SnapshotFolder.exists(directory.resolve(JobFile.NAME));
    }

    /** The id of the job that uses a directory. It takes no lock. */
    public static UUID jobIdOf(Path directory) throws IOException {
        return JobFile.read(directory).jobId();
    }

    /** Random, and the same for as long as the directory lasts. */
    public UUID jobId() {
        return job.jobId();
    }

    /** Of any checkpoint begun here, or 0. One that an earlier process gave up and removed has left no trace. */
    public synchronized long highestId() {
        return highestId;
    }

    /**
     * Finds the newest checkpoint that verifies whole. The caller closes it.
     *
     * @throws RestoreRefusedException if there are complete checkpoints and none is whole
     */
    public synchronized Latest latest() throws IOException {
        settle();
        long passedOverId = 0;
        List<String> warnings = new ArrayList<>();
        for (long id : completeIds().descendingSet()) {
            try {
                return new Latest(openWhole(id), passedOverId, warnings);
            } catch (DamagedSnapshotException e) {
                damaged.add(id);
                passedOverId = Math.max(passedOverId, id);
                warnings.add("Checkpoint " + id + " cannot be used, because " + e.getMessage());
            }
        }
        if (passedOverId != 0) {
            throw new RestoreRefusedException(
                    "No checkpoint in " + directory + " is whole. " + String.join(" ", warnings)
                            + " Put back a copy of it, or start in a new directory, from a savepoint or afresh.");
        }
        return new Latest(null, 0, List.of());
    }

    /** Starts a checkpoint, whose id must be above {@link #highestId}. */
    public synchronized SnapshotWriter begin(long id) throws IOException {
        settle();
        if (id <= highestId) {
            throw new IllegalArgumentException("Checkpoint " + id + " is not newer than " + highestId);
        }
        Path folder = folderOf(id);
        highestId = id;
        try {
            Files.createDirectory(folder);
        } catch (IOException e) {
            throw DurableFiles.explain("create", folder, e);
        }
        SnapshotWriter writer = SnapshotWriter.create(folder, durable);
        writers.add(writer);
        return writer;
    }

    /**
     * Removes the checkpoints beyond the retention, and returns the id of the oldest that is kept, or 0 if there is
     * none. One that is known to be damaged does not count, and goes when it is older than all that do.
     */
    public synchronized long retire() throws IOException {
        settle();
        long oldest = 0;
        int kept = 0;
        for (long id : completeIds().descendingSet()) {
            if (kept < retained && seemsWhole(id)) {
                kept++;
                oldest = id;
            }
        }
        for (Path folder :
                SnapshotFolder.checkpointsIn(directory).headMap(oldest).values()) {
            SnapshotFolder.remove(folder, durable);
        }
        return oldest;
    }

    /** A folder for one operator's own files, which is created if need be. */
    public Path folderOf(String uid) throws IOException {
        requireOpen();
        Path folder = OperatorFolders.of(directory, uid);
        create(directory.resolve(OperatorFolders.NAME), durable);
        create(folder, durable);
        return folder;
    }

    /** Where the checkpoint of this id is, or would be. */
    public Path folderOf(long id) {
        return SnapshotFolder.ofCheckpoint(directory, id);
    }

    /** Deletes all that is ours but the lock files, and closes this. The next job here gets a new id. */
    public synchronized void deleteAll() throws IOException {
        requireOpen();
        try {
            closeWriters();
            // A crash may leave operators' files, which must not meet new checkpoints under old ids.
            new JobFile(job.jobId(), highestId).write(directory, durable);
            // Oldest first, so that a crash never makes an older checkpoint the latest.
            for (Path folder : SnapshotFolder.checkpointsIn(directory).values()) {
                SnapshotFolder.remove(folder, durable);
            }
            DurableFiles.deleteTree(directory.resolve(OperatorFolders.NAME));
            force(directory);
            if (SnapshotFolder.checkpointsIn(directory).isEmpty()) {
                DurableFiles.deleteTree(directory.resolve(JobFile.NAME));
            } else {
                new JobFile(UUID.randomUUID(), 0).write(directory, durable);
            }
            force(directory);
        } finally {
            close();
        }
    }

    /** Gives up any checkpoint that is not committed, and releases the lock. */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            try (lock) {
                closeWriters();
            }
        }
    }

    private void clearIncomplete() throws IOException {
        NavigableMap<Long, Path> folders = SnapshotFolder.checkpointsIn(directory);
        highestId = Math.max(job.highestClearedId(), folders.isEmpty() ? 0 : folders.lastKey());
        boolean highestGoes = !folders.isEmpty() && !SnapshotFolder.isComplete(folderOf(folders.lastKey()));
        folders.keySet().removeAll(completeIds());
        // Room is made first, since the disk may be full of them.
        for (Path folder : folders.values()) {
            SnapshotFolder.empty(folder, durable);
        }
        if (highestGoes && highestId > job.highestClearedId()) {
            new JobFile(job.jobId(), highestId).write(directory, durable);
        }
        // The last process may have died between changing this directory and forcing it.
        force(directory);
        for (Path folder : folders.values()) {
            SnapshotFolder.remove(folder, false);
        }
    }

    private StoredSnapshot openWhole(long id) throws IOException {
        StoredSnapshot snapshot = StoredSnapshot.open(folderOf(id), id);
        try {
            snapshot.verify(bytes -> {});
            // Sinks commit what is restored, and its writer may have died just before the last force.
            force(snapshot.folder());
            damaged.remove(id);
            return snapshot;
        } catch (IOException | RuntimeException e) {
            DurableFiles.closeAfter(e, snapshot);
            throw e;
        }
    }

    private boolean seemsWhole(long id) throws IOException {
        try {
            StoredSnapshot.open(folderOf(id), id).close();
            return !damaged.contains(id);
        } catch (DamagedSnapshotException e) {
            return false;
        }
    }

    private NavigableSet<Long> completeIds() throws IOException {
        NavigableSet<Long> ids = new TreeSet<>();
        for (Map.Entry<Long, Path> folder :
                SnapshotFolder.checkpointsIn(directory).entrySet()) {
            if (SnapshotFolder.isComplete(folder.getValue())) {
                ids.add(folder.getKey());
            }
        }
        return ids;
    }

    /** Makes sure that no checkpoint whose commit failed can turn up later. */
    private void settle() throws IOException {
        requireOpen();
        for (SnapshotWriter writer : writers) {
            writer.clearFailure();
        }
        writers.removeIf(SnapshotWriter::isSettled);
    }

    private void closeWriters() throws IOException {
        for (SnapshotWriter writer : writers) {
            writer.close();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The checkpoint directory " + directory + " is closed");
        }
    }

    private void force(Path folder) throws IOException {
        if (durable) {
            DurableFiles.forceDirectory(folder);
        }
    }

    private static void create(Path folder, boolean durable) throws IOException {
        try {
            if (durable) {
                DurableFiles.createDirectories(folder);
            } else if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw DurableFiles.explain("create the directory", folder, e);
        }
    }

    /**
     * Where a job resumes.
     *
     * @param snapshot null if no checkpoint was ever completed
     * @param passedOverId the newest checkpoint that is complete but damaged, if it is newer than the snapshot, or 0
     * @param warnings a sentence for each that was passed over
     */
    public record Latest(@Nullable StoredSnapshot snapshot, long passedOverId, List<String> warnings) {}
}
