package io.millrace.internal.store;

import io.millrace.internal.codec.Schemas;
import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.store.Manifest.DataFile;
import io.millrace.internal.store.Manifest.Extent;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * Writes one snapshot. After any failure it can only be closed.
 *
 * <p>The manifest gets its name only when all else is on the disk, so a snapshot that is found after a crash is whole,
 * even if its commit failed. But such a snapshot must not turn up once the job has gone back to an older one. So
 * {@link #close} deletes the manifest and forces that; and if it cannot, the {@link CheckpointDirectory} does nothing
 * more until it can.
 */
public final class SnapshotWriter implements AutoCloseable {
    private final Path folder;
    private final boolean durable;
    private final UUID identity;
    private final DataWriter data;
    private final List<Extent> sections = new ArrayList<>();
    private final Set<Map.Entry<String, Integer>> subtasks = new HashSet<>();
    private volatile Phase phase = Phase.OPEN;
    private boolean mayHaveManifest;

    private SnapshotWriter(Path folder, boolean durable) throws IOException {
        this.folder = folder;
        this.durable = durable;
        this.identity = UUID.randomUUID();
        this.data = new DataWriter(folder.resolve(SnapshotFolder.FIRST_DATA_FILE), new DataFormat(identity, 0));
    }

    /** Takes over a folder. Nothing is forced unless {@code durable}. */
    public static SnapshotWriter create(Path emptyFolder, boolean durable) throws IOException {
        if (!DurableFiles.list(emptyFolder).isEmpty()) {
            throw new IOException("Cannot write a snapshot to " + emptyFolder + ": it is not empty.");
        }
        try {
            return new SnapshotWriter(emptyFolder, durable);
        } catch (IOException e) {
            DurableFiles.closeAfter(e, () -> SnapshotFolder.remove(emptyFolder, false));
            throw e;
        }
    }

    /** Appends all sections of one subtask. The snapshot stays the caller's to close. */
    public synchronized void write(String uid, int subtask, Snapshot snapshot) throws Exception {
        beginStep();
        if (subtask < 0 || !subtasks.add(Map.entry(uid, subtask))) {
            throw new IllegalArgumentException("Subtask " + subtask + " of " + uid + " is negative or written twice");
        }
        for (Snapshot.Pending pending : snapshot.sections()) {
            long start = data.position();
            long entryCount = pending.blocks().writeTo(data);
            sections.add(new Extent(uid, subtask, pending.section(), entryCount, 0, start, data.position()));
        }
        phase = Phase.OPEN;
    }

    /** Completes the snapshot, and returns its size in bytes. */
    public synchronized long commit(SnapshotInfo info, Schemas schemas) throws IOException {
        beginStep();
        List<DataFile> files = List.of(new DataFile(SnapshotFolder.FIRST_DATA_FILE, data.position()));
        byte[] manifest = ManifestFormat.toBytes(new Manifest(identity, info, schemas, files, sections));
        Path uncommitted = folder.resolve(SnapshotFolder.UNCOMMITTED_MANIFEST);
        data.finish(durable);
        SnapshotFolder.writeNew(uncommitted, new ByteArrayInputStream(manifest), durable);
        if (durable) {
            // Otherwise the rename could reach the disk before the data file's name does.
            DurableFiles.forceDirectory(folder);
            DurableFiles.forceParent(folder);
        }
        mayHaveManifest = true;
        try {
            Files.move(uncommitted, folder.resolve(SnapshotFolder.MANIFEST), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw DurableFiles.explain("rename", uncommitted, e);
        }
        if (durable) {
            DurableFiles.forceDirectory(folder);
        }
        phase = Phase.COMMITTED;
        return data.position() + manifest.length;
    }

    /** Removes the folder, unless the snapshot was committed. It may be called again if it fails. */
    @Override
    public synchronized void close() throws IOException {
        if (isSettled()) {
            return;
        }
        phase = Phase.FAILED;
        // An interrupt is a common reason to be here, and would stop the force.
        boolean interrupted = Thread.interrupted();
        try {
            data.close();
            SnapshotFolder.remove(folder, durable && mayHaveManifest);
            phase = Phase.REMOVED;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    boolean isSettled() {
        Phase now = phase;
        return now == Phase.COMMITTED || now == Phase.REMOVED;
    }

    /** Removes what a failure has left, if there was one. Waits for a step that is under way. */
    synchronized void clearFailure() throws IOException {
        if (phase == Phase.FAILED) {
            close();
        }
    }

    /** The writer counts as failed until the step says otherwise, whatever is thrown. */
    private void beginStep() {
        if (phase != Phase.OPEN) {
            throw new IllegalStateException("The snapshot in " + folder + " is " + phase + " and takes no more");
        }
        phase = Phase.FAILED;
    }

    private enum Phase {
        OPEN,
        FAILED,
        COMMITTED,
        REMOVED
    }
}
