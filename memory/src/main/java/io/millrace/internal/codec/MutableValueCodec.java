package io.millrace.internal.codec;

import java.util.BitSet;
import java.util.Date;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The JDK's small mutable values. */
@SuppressWarnings({"JavaUtilDate", "UnnecessaryStringBuilder"})
final class MutableValueCodec extends TaggedCodec {
    MutableValueCodec(byte tag) {
        super(tag, false, true);
    }

    @Override
    void writePayload(Object value, Encoder out) {
        switch (tag) {
            case Tags.DATE -> out.writeLong(((Date) value).getTime());
            case Tags.BIT_SET -> out.writeBytes(((BitSet) value).toByteArray());
            case Tags.STRING_BUILDER -> out.writeText(value.toString());
            case Tags.ATOMIC_INTEGER -> out.writeInt(((AtomicInteger) value).get());
            case Tags.ATOMIC_LONG -> out.writeLong(((AtomicLong) value).get());
            default -> throw foreignTag();
        }
    }

    @Override
    Object read(Decoder in) {
        return switch (tag) {
            case Tags.DATE -> new Date(in.readLong());
            case Tags.BIT_SET -> BitSet.valueOf(in.readBytes());
            case Tags.STRING_BUILDER -> new StringBuilder(in.readText());
            case Tags.ATOMIC_INTEGER -> new AtomicInteger(in.readInt());
            case Tags.ATOMIC_LONG -> new AtomicLong(in.readLong());
            default -> throw foreignTag();
        };
    }

    @Override
    Object copy(Object value, Copier copier) {
        return switch (tag) {
            case Tags.DATE -> ((Date) value).clone();
            case Tags.BIT_SET -> ((BitSet) value).clone();
            case Tags.STRING_BUILDER -> new StringBuilder((StringBuilder) value);
            case Tags.ATOMIC_INTEGER -> new AtomicInteger(((AtomicInteger) value).get());
            case Tags.ATOMIC_LONG -> new AtomicLong(((AtomicLong) value).get());
            default -> throw foreignTag();
        };
    }
}
