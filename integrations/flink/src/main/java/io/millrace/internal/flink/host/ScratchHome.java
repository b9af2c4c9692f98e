package io.millrace.internal.flink.host;

import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.recovery.Home;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A task's home on a task manager. Flink keeps the checkpoints, so its folders last only as long as it does. */
final class ScratchHome implements Home, Closeable {
    private final UUID jobId;
    private final Path root;
    private final boolean restoresOwnSnapshot;

    ScratchHome(UUID jobId, Path tempDirectory, boolean restoresOwnSnapshot) {
        this.jobId = jobId;
        this.root = tempDirectory.resolve("millrace-task-" + UUID.randomUUID());
        this.restoresOwnSnapshot = restoresOwnSnapshot;
    }

    @Override
    public UUID jobId() {
        return jobId;
    }

    @Override
    public Path folderOf(String uid) throws IOException {
        return Files.createDirectories(root.resolve(
                UUID.nameUUIDFromBytes(uid.getBytes(StandardCharsets.UTF_8)).toString()));
    }

    /** Even checkpoints in the job manager's heap outlive a task manager. */
    @Override
    public boolean isDurable() {
        return true;
    }

    @Override
    public boolean isDistributed() {
        return true;
    }

    @Override
    public boolean hasTaken(long id) {
        return restoresOwnSnapshot;
    }

    @Override
    public void close() throws IOException {
        DurableFiles.deleteTree(root);
    }
}
