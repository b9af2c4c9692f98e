package io.millrace.internal.flink.wire;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;

/**
 * The form of what one subtask sends to another through Flink: a stretch of one ring, with its signals in place. Flink
 * sees only byte arrays. No checkpoint holds a parcel, so the form may change.
 *
 * <pre>
 * 0          4      8          12               16
 * | consumer | edge | producer | end of entries | entry ... | schemas, if there are classes that are new to the ring
 *
 * entry = kind, time, and for a record its value
 * </pre>
 */
public final class Parcels {
    static final int CONSUMER_OFFSET = 0;
    static final int EDGE_OFFSET = CONSUMER_OFFSET + Integer.BYTES;
    static final int PRODUCER_OFFSET = EDGE_OFFSET + Integer.BYTES;
    static final int END_OFFSET = PRODUCER_OFFSET + Integer.BYTES;
    static final int HEADER_BYTES = END_OFFSET + Integer.BYTES;

    static final byte RECORD = 0;
    static final byte WATERMARK = 1;
    static final byte IDLE = 2;
    static final byte ACTIVE = 3;
    static final byte END = 4;

    /** The edge of the parcel that begins an attempt. In place of entries it has the attempt's epoch. */
    private static final int NO_EDGE = -1;

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);

    private Parcels() {}

    public static byte[] greeting(long epoch) {
        return ByteBuffer.allocate(HEADER_BYTES + Long.BYTES)
                .order(LITTLE_ENDIAN)
                .putInt(EDGE_OFFSET, NO_EDGE)
                .putLong(HEADER_BYTES, epoch)
                .array();
    }

    public static boolean isGreeting(byte[] parcel) {
        return edgeOf(parcel) == NO_EDGE;
    }

    public static long epochOf(byte[] greeting) {
        return ByteBuffer.wrap(greeting).order(LITTLE_ENDIAN).getLong(HEADER_BYTES);
    }

    public static int consumerOf(byte[] parcel) {
        return intAt(parcel, CONSUMER_OFFSET);
    }

    public static int edgeOf(byte[] parcel) {
        return intAt(parcel, EDGE_OFFSET);
    }

    public static int producerOf(byte[] parcel) {
        return intAt(parcel, PRODUCER_OFFSET);
    }

    static int intAt(byte[] parcel, int offset) {
        return (int) INTS.get(parcel, offset);
    }
}
