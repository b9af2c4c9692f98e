package io.millrace.internal.spill;

import java.nio.ByteOrder;
import org.agrona.concurrent.UnsafeBuffer;

/** Orders entries of the same group and rank by their tie sections. */
@FunctionalInterface
public interface TieOrder {
    int compare(UnsafeBuffer left, int a, int aBytes, UnsafeBuffer right, int b, int bBytes);

    /** The order of a dictionary, over unsigned bytes. */
    static int compareBytes(UnsafeBuffer left, int a, int aBytes, UnsafeBuffer right, int b, int bBytes) {
        int common = Math.min(aBytes, bBytes);
        int at = 0;
        for (; at + Long.BYTES <= common; at += Long.BYTES) {
            long x = left.getLong(a + at, ByteOrder.BIG_ENDIAN);
            long y = right.getLong(b + at, ByteOrder.BIG_ENDIAN);
            if (x != y) {
                return Long.compareUnsigned(x, y);
            }
        }
        for (; at < common; at++) {
            int order = Byte.compareUnsigned(left.getByte(a + at), right.getByte(b + at));
            if (order != 0) {
                return order;
            }
        }
        return aBytes - bBytes;
    }
}
