package io.millrace.internal.spill;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads an {@link EntryFile}. It opens the file for each block, so that a cursor which is dropped leaks nothing. */
final class EntryFileReader extends EntryCursor {
    private final EntryFile file;
    private long position;
    private int nextOffset;
    private int limit;

    EntryFileReader(EntryFile file) {
        this.file = file;
        this.buffer = new UnsafeBuffer(new byte[EntryFile.BLOCK_BYTES]);
    }

    @Override
    public boolean next() {
        if (nextOffset == limit && !readBlock()) {
            return false;
        }
        offset = nextOffset;
        nextOffset += length();
        return true;
    }

    void readAllBlocks() {
        boolean more = true;
        while (more) {
            more = readBlock();
        }
    }

    private boolean readBlock() {
        try (RandomAccessFile input = new RandomAccessFile(file.path().toFile(), "r")) {
            if (input.length() != file.bytes()) {
                throw new IOException("it has " + input.length() + " bytes in place of " + file.bytes());
            }
            if (position == file.bytes()) {
                return false;
            }
            input.seek(position);
            input.readFully(buffer.byteArray(), 0, EntryFile.BODY);
            check(EntryFile.HEADER_CHECKSUM, EntryFile.headerChecksum(buffer, file.salt(), position));
            int end = EntryFile.BODY + buffer.getInt(EntryFile.BODY_BYTES);
            if (end > buffer.capacity()) {
                buffer.wrap(Arrays.copyOf(buffer.byteArray(), end));
            }
            input.readFully(buffer.byteArray(), EntryFile.BODY, end - EntryFile.BODY);
            check(EntryFile.BODY_CHECKSUM, EntryFile.bodyChecksum(buffer));
            position += end;
            nextOffset = EntryFile.BODY;
            limit = end;
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "The temporary file " + file.path() + " is missing or damaged: " + e.getMessage() + ". If something"
                            + " cleans that directory, choose another with env.getConfig().setTempDirectory(path).",
                    e);
        }
    }

    private void check(int field, int checksum) throws IOException {
        if (buffer.getInt(field) != checksum) {
            throw new IOException("the block at byte " + position + " fails its checksum");
        }
    }
}
