package io.millrace.internal.spill;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Writes an {@link EntryFile}. It uses a stream, since an interrupt of the task would close a channel. */
public final class EntryFileWriter implements AutoCloseable {
    private final TempFolder folder;
    private final Path path;
    private final OutputStream file;
    private final long salt = ThreadLocalRandom.current().nextLong();
    private final UnsafeBuffer block = new UnsafeBuffer(new byte[EntryFile.BLOCK_BYTES]);
    private int fill = EntryFile.BODY;
    private long position;

    public EntryFileWriter(TempFolder folder) {
        this.folder = folder;
        try {
            path = folder.nextFile();
            file = new FileOutputStream(path.toFile());
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    /** Appends the entry at {@code offset}, which begins with its length. */
    public void append(DirectBuffer source, int offset) {
        int length = source.getInt(offset);
        if (length > EntryFile.BLOCK_BYTES - fill) {
            writeBlock();
            if (length > block.capacity() - fill) {
                block.wrap(new byte[fill + length]);
            }
        }
        block.putBytes(fill, source, offset, length);
        fill += length;
    }

    /** Writes what is left, and closes the file. */
    public EntryFile finish() {
        writeBlock();
        close();
        return new EntryFile(path, salt, position);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
    }

    private void writeBlock() {
        if (fill == EntryFile.BODY) {
            return;
        }
        block.putInt(EntryFile.BODY_BYTES, fill - EntryFile.BODY);
        block.putInt(EntryFile.BODY_CHECKSUM, EntryFile.bodyChecksum(block));
        block.putInt(EntryFile.HEADER_CHECKSUM, EntryFile.headerChecksum(block, salt, position));
        try {
            file.write(block.byteArray(), 0, fill);
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        }
        position += fill;
        fill = EntryFile.BODY;
    }
}
