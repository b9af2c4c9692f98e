package io.millrace.internal.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * The format of a small file that is read whole. Every version keeps this header, so that a newer file can be told from
 * a damaged one.
 *
 * <pre>
 * 0       8         12            16            20                24
 * | magic | version | body length | body CRC32C | CRC32C of 0..20 | body ...
 * </pre>
 */
final class Envelope {
    static final int VERSION_OFFSET = Long.BYTES;
    static final int LENGTH_OFFSET = VERSION_OFFSET + Integer.BYTES;
    static final int BODY_CRC_OFFSET = LENGTH_OFFSET + Integer.BYTES;
    static final int HEADER_CRC_OFFSET = BODY_CRC_OFFSET + Integer.BYTES;
    static final int HEADER_BYTES = HEADER_CRC_OFFSET + Integer.BYTES;
    static final int MAX_BODY_BYTES = 64 << 20;

    private final byte[] magic;
    private final int version;

    Envelope(String magic, int version) {
        this.magic = magic.getBytes(US_ASCII);
        this.version = version;
    }

    static int crc(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    byte[] wrap(byte[] body) throws IOException {
        if (body.length > MAX_BODY_BYTES) {
            throw new IOException("it would take " + body.length + " bytes, and the limit is " + MAX_BODY_BYTES);
        }
        ByteBuffer all = ByteBuffer.allocate(HEADER_BYTES + body.length).order(LITTLE_ENDIAN);
        all.put(magic).putInt(version).putInt(body.length).putInt(crc(body, body.length));
        return all.putInt(crc(all.array(), HEADER_CRC_OFFSET)).put(body).array();
    }

    /** The fields of a file's body, once it has passed every check. */
    FieldReader read(Path path) throws IOException {
        try (SharedFile file = SharedFile.open(path)) {
            ByteBuffer header = readHeader(file, 0);
            file.requireSize(HEADER_BYTES + header.getInt(LENGTH_OFFSET));
            return readBody(file, HEADER_BYTES, header);
        }
    }

    /** The same for an envelope that follows other bytes. */
    FieldReader read(StoredBytes file, long start) throws IOException {
        return readBody(file, start + HEADER_BYTES, readHeader(file, start));
    }

    private ByteBuffer readHeader(StoredBytes file, long start) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(LITTLE_ENDIAN);
        file.read(start, header.array(), HEADER_BYTES);
        if (!Arrays.equals(header.array(), 0, VERSION_OFFSET, magic, 0, magic.length)) {
            throw file.damage(start, "it does not begin with " + new String(magic, US_ASCII));
        }
        if (header.getInt(HEADER_CRC_OFFSET) != crc(header.array(), HEADER_CRC_OFFSET)) {
            throw file.damage(start, "its header does not match its checksum");
        }
        long found = Integer.toUnsignedLong(header.getInt(VERSION_OFFSET));
        if (found > version) {
            throw new NewerFormatException(file.name(), found, version);
        }
        int length = header.getInt(LENGTH_OFFSET);
        if (found == 0 || length < 0 || length > MAX_BODY_BYTES) {
            throw file.damage(start + VERSION_OFFSET, "its version or length is impossible");
        }
        return header;
    }

    private static FieldReader readBody(StoredBytes file, long start, ByteBuffer header) throws IOException {
        byte[] body = new byte[header.getInt(LENGTH_OFFSET)];
        file.read(start, body, body.length);
        if (header.getInt(BODY_CRC_OFFSET) != crc(body, body.length)) {
            throw file.damage(start, "its content does not match its checksum");
        }
        return new FieldReader(file, start, body);
    }
}
