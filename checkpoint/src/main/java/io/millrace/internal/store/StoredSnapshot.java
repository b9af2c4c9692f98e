package io.millrace.internal.store;

import io.millrace.internal.codec.Schemas;
import io.millrace.internal.disk.DurableFiles;
import io.millrace.internal.snapshot.StoredSection;
import io.millrace.internal.store.Manifest.DataFile;
import io.millrace.internal.store.Manifest.Extent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** A complete checkpoint or savepoint, open for reading. Any number of threads may read its sections at once. */
public final class StoredSnapshot implements SavedJob {
    private final Path folder;
    private final Manifest manifest;
    private final List<SharedFile> files = new ArrayList<>();
    private final List<FileSection> sections = new ArrayList<>();
    private long sizeBytes;

    private StoredSnapshot(Path folder, Manifest manifest) {
        this.folder = folder;
        this.manifest = manifest;
    }

    /**
     * Checks the manifest, and the size and header of each data file.
     *
     * @throws DamagedSnapshotException if one of them is wrong
     * @throws NewerFormatException if a later version wrote the snapshot
     */
    public static StoredSnapshot open(Path folder) throws IOException {
        if (!SnapshotFolder.isComplete(folder)) {
            throw new IOException(folder + " is not a complete checkpoint or savepoint: " + whyNot(folder));
        }
        StoredSnapshot snapshot =
                new StoredSnapshot(folder, ManifestFormat.read(folder.resolve(SnapshotFolder.MANIFEST)));
        try {
            snapshot.openFiles();
            return snapshot;
        } catch (IOException e) {
            DurableFiles.closeAfter(e, snapshot);
            throw e;
        }
    }

    /** Opens a folder of a checkpoint directory, where any checkpoint but the one that it is named for is damage. */
    public static StoredSnapshot open(Path folder, long id) throws IOException {
        StoredSnapshot snapshot = open(folder);
        if (snapshot.info().id() != id) {
            snapshot.close();
            throw new DamagedSnapshotException(
                    folder.resolve(SnapshotFolder.MANIFEST).toString(),
                    0,
                    "it belongs to checkpoint " + snapshot.info().id());
        }
        return snapshot;
    }

    @Override
    public String location() {
        return folder.toString();
    }

    @Override
    public SnapshotInfo info() {
        return manifest.info();
    }

    @Override
    public Schemas schemas() {
        return manifest.schemas();
    }

    public Path folder() {
        return folder;
    }

    /** Random, and the same in a copy. */
    public UUID identity() {
        return manifest.identity();
    }

    /** Of all its files. */
    public long sizeBytes() {
        return sizeBytes;
    }

    /**
     * Checks every block.
     *
     * @param progressBytes is told now and then how many bytes are checked so far, and last of all {@link #sizeBytes}.
     *     It may throw to stop the work
     */
    public void verify(LongConsumer progressBytes) throws IOException {
        byte[] scratch = new byte[SharedFile.TRANSFER_BYTES];
        AtomicLong checked = new AtomicLong();
        for (FileSection section : sections) {
            section.open().verify(scratch, count -> progressBytes.accept(checked.addAndGet(count)));
        }
        progressBytes.accept(sizeBytes);
    }

    @Override
    public List<List<StoredSection>> sectionsOf(String uid) {
        return FileSection.bySubtask(uid, info(), sections);
    }

    /** The bytes that one of {@link #sectionsOf} takes in its file. */
    public long sizeBytesOf(StoredSection section) {
        Extent extent = ((FileSection) section).extent();
        return extent.end() - extent.start();
    }

    @Override
    public void close() throws IOException {
        for (SharedFile file : files) {
            file.close();
        }
    }

    List<DataFile> dataFiles() {
        return manifest.files();
    }

    private void openFiles() throws IOException {
        sizeBytes = Files.size(folder.resolve(SnapshotFolder.MANIFEST));
        for (DataFile listed : manifest.files()) {
            byte[] expected = new DataFormat(identity(), files.size()).header();
            SharedFile file = SharedFile.open(folder.resolve(listed.name()));
            files.add(file);
            byte[] header = new byte[expected.length];
            file.read(0, header, header.length);
            int difference = Arrays.mismatch(header, expected);
            if (difference >= 0) {
                throw file.damage(difference, "its header is corrupt, or it belongs to another snapshot");
            }
            file.requireSize(listed.sizeBytes());
            sizeBytes += listed.sizeBytes();
        }
        for (Extent extent : manifest.sections()) {
            sections.add(new FileSection(extent, files.get(extent.file()), identity()));
        }
    }

    private static String whyNot(Path folder) throws IOException {
        if (!SnapshotFolder.exists(folder)) {
            return "there is no such folder.";
        } else if (CheckpointDirectory.isOne(folder)) {
            return "it is a checkpoint directory. Name one of the chk- folders in it.";
        } else if (SnapshotFolder.exists(folder.resolve(JobFile.FLINK_METADATA))) {
            return "it is Flink's, whose snapshots Millrace cannot read.";
        }
        return "it has no manifest.";
    }
}
