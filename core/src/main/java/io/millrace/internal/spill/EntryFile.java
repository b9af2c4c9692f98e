package io.millrace.internal.spill;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A finished temporary file of entries. It is a sequence of blocks, each of whole entries.
 *
 * <pre>
 * | body bytes: 4 | body checksum: 4 | header checksum: 4 | body |
 * </pre>
 *
 * <p>The header's checksum also covers the block's position and the file's salt, so a block that is sound but belongs
 * elsewhere is refused. The salt and the length are kept here and not in the file, which never outlives the process.
 */
public record EntryFile(Path path, long salt, long bytes) {
    static final int BODY_BYTES = 0;
    static final int BODY_CHECKSUM = BODY_BYTES + Integer.BYTES;
    static final int HEADER_CHECKSUM = BODY_CHECKSUM + Integer.BYTES;
    static final int BODY = HEADER_CHECKSUM + Integer.BYTES;

    /** A block is larger only if it holds one entry that is. */
    static final int BLOCK_BYTES = 32 * 1024;

    /** The cursor throws an {@link UncheckedIOException} rather than give an entry of a damaged block. */
    public EntryCursor read() {
        return new EntryFileReader(this);
    }

    /**
     * Reads the whole file.
     *
     * @throws UncheckedIOException unless it is there, and exactly as it was written
     */
    public void verify() {
        new EntryFileReader(this).readAllBlocks();
    }

    static int bodyChecksum(UnsafeBuffer block) {
        CRC32C checksum = new CRC32C();
        checksum.update(block.byteArray(), BODY, block.getInt(BODY_BYTES));
        return (int) checksum.getValue();
    }

    static int headerChecksum(UnsafeBuffer block, long salt, long position) {
        CRC32C checksum = new CRC32C();
        checksum.update(ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(salt)
                .putLong(position)
                .flip());
        checksum.update(block.byteArray(), 0, HEADER_CHECKSUM);
        return (int) checksum.getValue();
    }
}
