package io.millrace.internal.batch;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.spill.EntryBuilder;
import io.millrace.internal.spill.TieOrder;
import io.millrace.types.Tuple;
import java.time.Instant;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Turns what users sort by into the rank and tie of an entry, and orders those ties.
 *
 * <p>Numbers and the like fit the rank whole. Strings are compared as bytes. Any other key is decoded for each
 * comparison that its rank does not settle. Null is the smallest key, and the only one with an empty tie.
 */
final class SortKeys implements TieOrder {
    private static final int PRESENT = 1;
    private static final int LARGEST_BYTE = 0xFF;

    private final boolean ascending;
    private final Decoder decoder;

    /** The first key that was not null. All others must be comparable with it. */
    private @Nullable Object sample;

    private boolean decoded;

    SortKeys(boolean ascending, CodecRegistry codecs) {
        this.ascending = ascending;
        this.decoder = new Decoder(codecs);
    }

    void write(@Nullable Object key, EntryBuilder entry) {
        long rank = rankOf(key);
        entry.rank(ascending ? rank : ~rank);
        if (key == null) {
            return;
        }
        if (sample == null) {
            sample = key;
            decoded = !(key instanceof String || fitsRank(key));
            compareKeys(key, key);
        } else if (key.getClass() != sample.getClass() || key instanceof Tuple) {
            // Ranks of different types would order them in silence.
            compareKeys(sample, key);
        }
        Encoder tie = entry.tie();
        if (decoded) {
            tie.writeObject(key);
            return;
        }
        tie.writeByte(PRESENT);
        if (key instanceof String text) {
            for (int i = 0; i < text.length(); i++) {
                writeInOrder(text.charAt(i), tie);
            }
        }
    }

    @Override
    public int compare(UnsafeBuffer left, int a, int aBytes, UnsafeBuffer right, int b, int bBytes) {
        int order = decoded && aBytes > 0 && bBytes > 0
                ? compareKeys(decode(left, a, aBytes), decode(right, b, bBytes))
                : TieOrder.compareBytes(left, a, aBytes, right, b, bBytes);
        return ascending ? order : -Integer.signum(order);
    }

    private @Nullable Object decode(UnsafeBuffer bytes, int offset, int length) {
        decoder.wrap(bytes, offset, length);
        return decoder.readObject();
    }

    private static void writeInOrder(char unit, Encoder tie) {
        if (unit >= LARGEST_BYTE) {
            tie.writeByte(LARGEST_BYTE);
            tie.writeByte(unit >>> Byte.SIZE);
        }
        tie.writeByte(unit);
    }

    private static boolean fitsRank(Object key) {
        return isWhole(key) || key instanceof Double || key instanceof Float || key instanceof Enum;
    }

    private static boolean isWhole(Object key) {
        return key instanceof Long || key instanceof Integer || key instanceof Short || key instanceof Byte;
    }

    /** A number that never puts two keys in the wrong order. */
    @SuppressWarnings("EnumOrdinal") // It is what enums compare by.
    private static long rankOf(@Nullable Object key) {
        if (key == null) {
            return Long.MIN_VALUE;
        } else if (isWhole(key)) {
            return ((Number) key).longValue();
        } else if (key instanceof String text) {
            return rankOfText(text);
        } else if (key instanceof Double || key instanceof Float) {
            long bits = Double.doubleToLongBits(((Number) key).doubleValue());
            return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
        } else if (key instanceof Enum<?> constant) {
            return constant.ordinal();
        } else if (key instanceof Instant instant) {
            return instant.getEpochSecond();
        }
        return key instanceof Tuple tuple && tuple.getArity() > 0 ? rankOf(tuple.getField(0)) : 0;
    }

    private static long rankOfText(String text) {
        long rank = 0;
        int unit = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            // After a unit that does not fit a byte, those that follow say nothing about the order.
            if (unit != LARGEST_BYTE) {
                unit = i < text.length() ? Math.min(text.charAt(i), LARGEST_BYTE) : 0;
            }
            rank = rank << Byte.SIZE | unit;
        }
        return rank ^ Long.MIN_VALUE;
    }

    @SuppressWarnings("unchecked")
    private static int compareKeys(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        }
        if (a instanceof Tuple left && b instanceof Tuple right && left.getArity() == right.getArity()) {
            int order = 0;
            for (int i = 0; order == 0 && i < left.getArity(); i++) {
                order = compareKeys(left.getField(i), right.getField(i));
            }
            return order;
        }
        try {
            return ((Comparable<Object>) a).compareTo(b);
        } catch (ClassCastException e) {
            throw new IllegalArgumentException(
                    "sortPartition cannot compare a " + a.getClass().getTypeName() + " with a "
                            + b.getClass().getTypeName() + ". Sort by one Comparable type, or by a tuple of them.",
                    e);
        }
    }
}
