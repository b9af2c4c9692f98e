package io.millrace.internal.filesink;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.millrace.internal.checkpoint.Membership;
import io.millrace.internal.disk.DurableFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/**
 * What a sink must remember even if a checkpoint is lost. Each note is the name of an empty file in the sink's folder
 * among the checkpoints, so it is whole or absent. The subtasks share them, and their form is permanent.
 *
 * <pre>
 * started-N              subtask N may have made files
 * committed-ID           files of checkpoint ID may have been finished
 * savepoint-ID_WRITER_N  savepoint ID needs that writer's first N files, which are not yet known to be finished
 * </pre>
 */
final class Notes {
    private static final String STARTED = "started-";
    private static final String COMMITTED = "committed-";
    private static final String SAVEPOINT = "savepoint-";

    private final Path folder;
    private final boolean durable;

    /** Subtasks on several machines share no folder but {@code base}, so there the notes are hidden in that. */
    Notes(Membership job, Path base, String owner) throws IOException {
        this.folder = job.isDistributed() ? base.resolve(".notes-" + owner) : job.folder();
        DurableFiles.createDirectories(folder);
        this.durable = job.isDurable();
    }

    /** The subtasks of this run and of earlier ones. */
    List<Integer> started() throws IOException {
        return read(STARTED).stream().map(Integer::valueOf).toList();
    }

    void noteStart(int subtask) throws IOException {
        add(STARTED + subtask);
    }

    /** The newest checkpoint that any subtask has begun to commit. */
    long lastCommitted() throws IOException {
        return read(COMMITTED).stream().mapToLong(Long::parseLong).max().orElse(Membership.NO_CHECKPOINT);
    }

    void noteCommit(long checkpointId) throws IOException {
        add(COMMITTED + checkpointId);
        for (String id : read(COMMITTED)) {
            if (Long.parseLong(id) < checkpointId) {
                remove(COMMITTED + id);
            }
        }
    }

    List<Claim> claims() throws IOException {
        return read(SAVEPOINT).stream()
                .map(note -> note.split("_", -1))
                .map(words -> new Claim(Long.parseLong(words[0]), words[1], Long.parseLong(words[2])))
                .toList();
    }

    void noteClaim(Claim claim) throws IOException {
        add(nameOf(claim));
    }

    void dropClaim(Claim claim) throws IOException {
        remove(nameOf(claim));
    }

    private static String nameOf(Claim claim) {
        return SAVEPOINT + claim.savepointId() + "_" + claim.writer() + "_" + claim.count();
    }

    private List<String> read(String kind) throws IOException {
        return DurableFiles.list(folder).stream()
                .map(note -> String.valueOf(note.getFileName()))
                .filter(name -> name.startsWith(kind))
                .map(name -> name.substring(kind.length()))
                .toList();
    }

    private void add(String name) throws IOException {
        Path note = folder.resolve(name);
        try {
            FileChannel.open(note, CREATE, WRITE).close();
        } catch (IOException e) {
            throw DurableFiles.explain("create", note, e);
        }
        if (durable) {
            DurableFiles.forceDirectory(folder);
        }
    }

    private void remove(String name) throws IOException {
        DurableFiles.deleteTree(folder.resolve(name));
    }

    /** A savepoint's need of a writer's first files. */
    record Claim(long savepointId, String writer, long count) {
        boolean covers(PartName name) {
            return name.writer().equals(writer) && name.number() < count;
        }
    }
}
