package io.millrace.internal.store;

import io.millrace.internal.codec.Schemas;
import io.millrace.internal.snapshot.BlockSink;
import io.millrace.internal.snapshot.Snapshot;
import io.millrace.internal.store.Manifest.DataFile;
import io.millrace.internal.store.Manifest.Extent;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * One subtask's part of a snapshot in a single stream, for a runner that keeps checkpoints itself. It is a data file
 * and then a manifest, both in their usual formats. Whoever keeps the stream also keeps where the manifest begins.
 */
public final class Pack {
    final Manifest manifest;
    private final StoredBytes bytes;

    private Pack(Manifest manifest, StoredBytes bytes) {
        this.manifest = manifest;
        this.bytes = bytes;
    }

    /**
     * Returns where the manifest begins.
     *
     * @param info lists only the subtask's operator
     */
    public static long write(OutputStream out, SnapshotInfo info, int subtask, Snapshot snapshot) throws Exception {
        UUID identity = UUID.randomUUID();
        String uid = info.operators().get(0).uid();
        Blocks blocks = new Blocks(out, new DataFormat(identity, 0));
        List<Extent> sections = new ArrayList<>();
        for (Snapshot.Pending pending : snapshot.sections()) {
            long start = blocks.position;
            long entryCount = pending.blocks().writeTo(blocks);
            sections.add(new Extent(uid, subtask, pending.section(), entryCount, 0, start, blocks.position));
        }
        List<DataFile> files = List.of(new DataFile(SnapshotFolder.FIRST_DATA_FILE, blocks.position));
        out.write(ManifestFormat.toBytes(new Manifest(identity, info, Schemas.of(snapshot.codecs()), files, sections)));
        return blocks.position;
    }

    /** Reads the manifest. Each block is checked when it is read. */
    public static Pack open(StoredBytes bytes, long manifestPosition) throws IOException {
        Manifest manifest = ManifestFormat.read(ManifestFormat.ENVELOPE.read(bytes, manifestPosition));
        if (manifest.info().operators().size() != 1 || manifest.files().size() != 1) {
            throw bytes.damage(manifestPosition, "its manifest is not that of one subtask");
        }
        return new Pack(manifest, bytes);
    }

    List<FileSection> sections() {
        return manifest.sections().stream()
                .map(extent -> new FileSection(extent, bytes, manifest.identity()))
                .toList();
    }

    private static final class Blocks implements BlockSink {
        private final OutputStream out;
        private final DataFormat format;
        private long position = DataFormat.HEADER_BYTES;

        Blocks(OutputStream out, DataFormat format) throws IOException {
            this.out = out;
            this.format = format;
            out.write(format.header());
        }

        @Override
        public void write(byte[] block, int length) throws IOException {
            out.write(format.blockHeader(position, length, Envelope.crc(block, length)));
            out.write(block, 0, length);
            position += DataFormat.BLOCK_HEADER_BYTES + length;
        }
    }
}
