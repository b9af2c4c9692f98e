package io.millrace.internal.store;

import io.millrace.internal.snapshot.BlockSource;
import io.millrace.internal.snapshot.Items;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Reads and checks the blocks in one stretch of a data file. */
final class BlockReader implements BlockSource {
    private final StoredBytes file;
    private final DataFormat format;
    private final long end;
    private final ByteBuffer header =
            ByteBuffer.allocate(DataFormat.BLOCK_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private byte[] payload = new byte[0];
    private long position;

    BlockReader(StoredBytes file, DataFormat format, long start, long end) {
        this.file = file;
        this.format = format;
        this.position = start;
        this.end = end;
    }

    @Override
    public @Nullable DirectBuffer next() throws IOException {
        if (position == end) {
            payload = new byte[0];
            return null;
        }
        int length = readHeader();
        if (payload.length < length) {
            // Blocks differ a little in size, and the slack saves an array for each new largest.
            payload = new byte[(int) Math.min(end - position, (long) length + Items.BLOCK_BYTES / 16)];
        }
        file.read(position + DataFormat.BLOCK_HEADER_BYTES, payload, length);
        pass(length, Envelope.crc(payload, length));
        return new UnsafeBuffer(payload, 0, length);
    }

    /** Checks all remaining blocks, in no more memory than {@code scratch} however large they are. */
    void verify(byte[] scratch, LongConsumer checkedBytes) throws IOException {
        while (position < end) {
            int length = readHeader();
            CRC32C crc = new CRC32C();
            for (int done = 0; done < length; done += scratch.length) {
                int count = Math.min(length - done, scratch.length);
                file.read(position + DataFormat.BLOCK_HEADER_BYTES + done, scratch, count);
                crc.update(scratch, 0, count);
            }
            pass(length, (int) crc.getValue());
            checkedBytes.accept((long) DataFormat.BLOCK_HEADER_BYTES + length);
        }
    }

    private int readHeader() throws IOException {
        file.read(position, header.array(), DataFormat.BLOCK_HEADER_BYTES);
        if (header.getInt(DataFormat.SEAL_OFFSET) != format.seal(position, header.array())) {
            throw file.damage(position, "a block's header is corrupt, or belongs elsewhere");
        }
        int length = header.getInt(DataFormat.LENGTH_OFFSET);
        if (length < 1 || length > Math.min(Items.MAX_BLOCK_BYTES, end - position - DataFormat.BLOCK_HEADER_BYTES)) {
            throw file.damage(position, "a block does not fit its section");
        }
        return length;
    }

    private void pass(int length, int crc) throws DamagedSnapshotException {
        if (crc != header.getInt(DataFormat.PAYLOAD_CRC_OFFSET)) {
            throw file.damage(position, "a block of " + length + " bytes does not match its checksum");
        }
        position += DataFormat.BLOCK_HEADER_BYTES + length;
    }
}
