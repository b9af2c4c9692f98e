package io.millrace.internal.recovery;

import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.graph.Durability;
import io.millrace.internal.graph.JobSettings;
import io.millrace.internal.store.CheckpointDirectory;
import io.millrace.internal.store.StoredSnapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where one job keeps its checkpoints, through all its restarts: the user's directory, or else a temporary one that is
 * made when it is first needed and goes with the job.
 */
public final class CheckpointHome implements Home, AutoCloseable {
    private final Durability durability;
    private final Path tempDirectory;
    private @Nullable CheckpointDirectory directory;
    private @Nullable Path temporary;
    private long lastId;
    private long firstOwnId = Long.MAX_VALUE;
    private boolean closed;

    public CheckpointHome(JobSettings settings) {
        this.durability = settings.durability();
        this.tempDirectory = settings.tempDirectory();
    }

    @Override
    public UUID jobId() throws IOException {
        return directory().jobId();
    }

    @Override
    public Path folderOf(String uid) throws IOException {
        return directory().folderOf(uid);
    }

    @Override
    public boolean isDistributed() {
        return false;
    }

    @Override
    public boolean isDurable() {
        return durability.directory() != null;
    }

    /** The directory, which is locked from the first call until {@link #close}. */
    public synchronized CheckpointDirectory directory() throws IOException {
        if (closed) {
            throw new IOException("The job has ended, and has let go of its checkpoint directory.");
        }
        if (directory == null) {
            Path path = durability.directory();
            directory = path != null
                    ? CheckpointDirectory.open(path, durability.retained(), true)
                    : CheckpointDirectory.open(temporary(), 1, false);
            lastId = Math.max(lastId, directory.highestId());
        }
        return directory;
    }

    /** An id above all that this job, its directory or its savepoint has used. */
    public synchronized long nextId() {
        firstOwnId = Math.min(firstOwnId, ++lastId);
        return lastId;
    }

    @Override
    public synchronized boolean hasTaken(long id) {
        return id >= firstOwnId;
    }

    /**
     * The newest whole checkpoint, unless the user has named a savepoint that it does not descend from. So a command
     * that names one can be run again after a crash.
     */
    public synchronized StartingPoint findStart() throws IOException {
        CheckpointDirectory.Latest latest =
                isDurable() || directory != null ? directory().latest() : null;
        StoredSnapshot newest = latest == null ? null : latest.snapshot();
        StartingPoint start = StartingPoint.NONE;
        try {
            StartingPoint named = openNamed(newest == null ? "" : newest.info().origin());
            if (named != null) {
                // What was passed over may have descended from the savepoint.
                start = latest == null ? named : named.withWarnings(latest.warnings());
            } else if (latest != null && newest != null) {
                start = StartingPoint.resuming(newest, latest.passedOverId(), latest.warnings());
                newest = null;
            }
        } finally {
            if (newest != null) {
                newest.close();
            }
        }
        lastId = Math.max(lastId, start.id());
        return start;
    }

    /** Removes all checkpoints, so that the next run starts afresh. */
    public synchronized void discard() throws IOException {
        if (directory != null) {
            directory.deleteAll();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        try {
            if (directory != null) {
                directory.close();
            }
        } finally {
            if (temporary != null) {
                DurableFiles.deleteTree(temporary);
            }
        }
    }

    /** An origin is a savepoint's identity, a space, and the path that it had. */
    private @Nullable StartingPoint openNamed(String origin) throws IOException {
        Path named = durability.startFrom();
        if (named == null) {
            return null;
        }
        String path = " " + named.toAbsolutePath().normalize();
        if (origin.endsWith(path) && Files.notExists(named)) {
            return null;
        }
        StoredSnapshot savepoint = StoredSnapshot.open(named);
        try {
            if (origin.startsWith(savepoint.identity() + " ")) {
                savepoint.close();
                return null;
            }
            savepoint.verify(bytes -> {});
            return StartingPoint.named(savepoint, savepoint.identity() + path);
        } catch (IOException | RuntimeException e) {
            savepoint.close();
            throw e;
        }
    }

    private Path temporary() throws IOException {
        if (temporary == null) {
            if (!Files.isDirectory(tempDirectory)) {
                Files.createDirectories(tempDirectory);
            }
            temporary = Files.createTempDirectory(tempDirectory, "millrace-checkpoints-");
        }
        return temporary;
    }
}
