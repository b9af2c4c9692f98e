package io.millrace.internal.filesink;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.millrace.internal.checkpoint.Membership;
import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.sinks.Refusals;
import io.millrace.internal.snapshot.EntryReader;
import io.millrace.internal.snapshot.Restoration;
import io.millrace.state.RestoreRefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Brings the directory to what a snapshot says, before the subtask writes. Any step may be cut short and done again.
 *
 * <p>A subtask looks after the files of the old subtasks whose number, modulo the parallelism, is its own. So no two
 * touch one file, and none can mistake a neighbour's new file for a leftover.
 */
final class Recovery {
    private final Membership job;
    private final Path base;
    private final String owner;
    private final Notes notes;

    Recovery(Membership job, Path base, String owner, Notes notes) {
        this.job = job;
        this.base = base;
        this.owner = owner;
        this.notes = notes;
    }

    /** Returns the leftovers that must stay until this run has a checkpoint, since the last run may yet be resumed. */
    List<Path> run(Restoration from) throws IOException {
        refuseToRepeat();
        List<SavedPart> saved = new ArrayList<>();
        for (EntryReader in = from.read(SavedPart.SECTION); in.next(); ) {
            SavedPart part = SavedPart.read(in, base);
            if (!part.file().exists()) {
                // Each subtask looks, so that none commits and thereby hides the loss from the next run.
                passOverMissing(part.file(), from);
            } else if (isMine(part.file().name().subtask())) {
                saved.add(part);
            }
        }
        DurableFiles.createDirectories(base);
        List<Notes.Claim> claims = standingClaims();
        List<Path> leftovers = findLeftovers(saved, claims);
        if (!job.isFromSavepoint()) {
            // First, since they may be what fills the disk.
            delete(leftovers);
        }
        commit(saved, from);
        if (job.isDistributed() && !job.isFromSavepoint()) {
            for (SavedPart part : saved) {
                if (!part.pending() && !isClaimed(part.file().name(), claims)) {
                    leftovers.add(part.file().unfinished());
                }
            }
        }
        notes.noteStart(job.task().getIndexOfThisSubtask());
        return leftovers;
    }

    /** Empties the list. */
    static void delete(List<Path> leftovers) throws IOException {
        for (Path file : leftovers) {
            DurableFiles.deleteTree(file);
        }
        leftovers.clear();
    }

    private boolean isMine(int oldSubtask) {
        return oldSubtask % job.task().getNumberOfParallelSubtasks()
                == job.task().getIndexOfThisSubtask();
    }

    private void refuseToRepeat() throws IOException {
        if (notes.lastCommitted() > job.restoredId()) {
            if (!job.isFromSavepoint()) {
                throw Refusals.wouldRepeat(job, "has committed");
            }
            warnOfRepeats();
        }
    }

    private void warnOfRepeats() {
        job.operator().warn("It has committed output from after the savepoint, which this run will commit again.");
    }

    /** A cluster restarts a job from a checkpoint even if a later savepoint is complete. */
    private List<Notes.Claim> standingClaims() throws IOException {
        List<Notes.Claim> claims = new ArrayList<>();
        for (Notes.Claim claim : notes.claims()) {
            if (job.isFromSavepoint()
                    || job.isDistributed()
                    || claim.savepointId() <= Math.max(job.restoredId(), job.passedOverId())) {
                claims.add(claim);
            } else {
                // That savepoint was never complete.
                notes.dropClaim(claim);
            }
        }
        return claims;
    }

    private static boolean isClaimed(PartName name, List<Notes.Claim> claims) {
        return claims.stream().anyMatch(claim -> claim.covers(name));
    }

    private List<Path> findLeftovers(List<SavedPart> saved, List<Notes.Claim> claims) throws IOException {
        if (notes.started().stream().noneMatch(this::isMine)) {
            return new ArrayList<>();
        }
        Set<String> named = new HashSet<>();
        saved.forEach(part -> named.add(part.file().name().unfinished()));
        return Leftovers.find(
                base,
                name -> name.owner().equals(owner)
                        && isMine(name.subtask())
                        && !named.contains(name.unfinished())
                        && !isClaimed(name, claims));
    }

    private void commit(List<SavedPart> saved, Restoration from) throws IOException {
        List<SavedPart> unfinished = new ArrayList<>();
        Set<Path> folders = new LinkedHashSet<>();
        for (SavedPart part : saved) {
            PartFile file = part.file();
            if (Files.exists(file.unfinished())) {
                requireWhole(part, from);
                unfinished.add(part);
                folders.add(file.folder());
            } else if (Files.exists(file.finished())) {
                long size = Files.size(file.finished());
                if (size < part.size()) {
                    throw lost(from, file.finished() + " has " + size + " bytes, but had " + part.size());
                }
                if (size > part.size()) {
                    warnOfRepeats();
                }
                // The process that finished it may have died before forcing its name.
                folders.add(file.folder());
            }
        }
        if (!unfinished.isEmpty()) {
            notes.noteCommit(job.restoredId());
        }
        for (SavedPart part : unfinished) {
            cutToSize(part).commit();
        }
        for (Path folder : folders) {
            DurableFiles.forceDirectory(folder);
        }
    }

    private static void requireWhole(SavedPart part, Restoration from) throws IOException {
        Path file = part.file().unfinished();
        long size = Files.size(file);
        if (size < part.size() || (part.pending() && size > part.size())) {
            throw lost(from, file + " has " + size + " bytes, but had " + part.size());
        }
    }

    /** A reader may take a finished file away, so one that is gone is lost only if it cannot have been finished. */
    private void passOverMissing(PartFile file, Restoration from) throws IOException {
        if (!job.isFromSavepoint() && notes.lastCommitted() < job.restoredId()) {
            throw lost(from, file.unfinished() + " is missing, and was never committed");
        }
        job.operator()
                .warn("Files that its snapshot names are no longer in " + file.base() + ". They are taken to have been"
                        + " committed, and then moved away.");
    }

    private static RestoreRefusedException lost(Restoration from, String fault) {
        return from.refusal(
                SavedPart.SECTION.name(),
                fault + ". Put the file back as it was. To go on without its records, remove what is left of it, and"
                        + " name the checkpoint as the savepoint to start from.",
                null);
    }

    /** Returns a file with exactly the saved bytes. */
    private PartFile cutToSize(SavedPart part) throws IOException {
        PartFile file = part.file();
        if (part.pending()) {
            return file;
        }
        try {
            if (job.isFromSavepoint() || job.isDistributed()) {
                return copy(file, part.size());
            }
            try (FileChannel channel = FileChannel.open(file.unfinished(), WRITE)) {
                channel.truncate(part.size());
                channel.force(true);
            }
            return file;
        } catch (IOException e) {
            throw DurableFiles.explain("restore", file.unfinished(), e);
        }
    }

    /**
     * Leaves a file in progress as it is. The job that took a named checkpoint may still run, or be resumed. On a
     * cluster, a task that has been given up may still write to it, and a later savepoint may need all of it.
     */
    private PartFile copy(PartFile file, long size) throws IOException {
        PartName name = file.name().ofCopy(size, owner, job.task().getIndexOfThisSubtask());
        PartFile copy = new PartFile(file.base(), file.bucket(), name);
        try (FileChannel in = FileChannel.open(file.unfinished(), READ);
                FileChannel out = FileChannel.open(copy.unfinished(), CREATE, TRUNCATE_EXISTING, WRITE)) {
            ByteBuffer bytes = ByteBuffer.allocate(64 * 1024);
            for (long left = size; left > 0; left -= bytes.limit()) {
                if (in.read(bytes.clear().limit((int) Math.min(left, bytes.capacity()))) < 0) {
                    throw new IOException("it has been cut short");
                }
                DurableFiles.writeFully(out, bytes.flip());
            }
            out.force(true);
        }
        return copy;
    }
}
