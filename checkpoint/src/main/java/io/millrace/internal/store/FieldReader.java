package io.millrace.internal.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;

/** Reads what a {@link FieldWriter} wrote. It trusts no count, although the checksum has matched. */
final class FieldReader {
    private final StoredBytes file;
    private final long bodyStart;
    private final ByteBuffer body;
    private int fieldStart;

    FieldReader(StoredBytes file, long bodyStart, byte[] body) {
        this.file = file;
        this.bodyStart = bodyStart;
        this.body = ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN);
    }

    boolean flag() throws DamagedSnapshotException {
        byte value = field(Byte.BYTES).get();
        require(value == 0 || value == 1, "a flag is neither 0 nor 1");
        return value == 1;
    }

    int int32() throws DamagedSnapshotException {
        return field(Integer.BYTES).getInt();
    }

    long int64() throws DamagedSnapshotException {
        return field(Long.BYTES).getLong();
    }

    UUID uuid() throws DamagedSnapshotException {
        return new UUID(int64(), int64());
    }

    /** The number of things that follow, each of at least one byte. */
    int count() throws DamagedSnapshotException {
        int count = int32();
        require(count >= 0 && count <= body.remaining(), "a count exceeds what follows it");
        return count;
    }

    String text() throws DamagedSnapshotException {
        int length = count();
        field(length * Character.BYTES);
        char[] units = new char[length];
        for (int i = 0; i < length; i++) {
            units[i] = body.getChar();
        }
        return new String(units);
    }

    byte[] bytes() throws DamagedSnapshotException {
        byte[] value = new byte[count()];
        field(value.length).get(value);
        return value;
    }

    void requireEnd() throws DamagedSnapshotException {
        require(!field(0).hasRemaining(), "bytes follow the last field");
    }

    void require(boolean condition, String otherwise) throws DamagedSnapshotException {
        if (!condition) {
            throw damage(otherwise);
        }
    }

    /** Blames the field that was read last. */
    DamagedSnapshotException damage(String reason) {
        return file.damage(bodyStart + fieldStart, reason);
    }

    private ByteBuffer field(int byteCount) throws DamagedSnapshotException {
        fieldStart = body.position();
        require(byteCount <= body.remaining(), "a field runs past the end");
        return body;
    }
}
