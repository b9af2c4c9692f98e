package io.millrace.internal.codec;

import java.sql.Time;
import java.sql.Timestamp;
import java.util.Date;

/** The dates of {@code java.sql}. No other class names them, so the module is needed only once one is met. */
@SuppressWarnings("JavaUtilDate")
final class SqlDateCodec extends TaggedCodec {
    private SqlDateCodec(byte tag) {
        super(tag, false, true);
    }

    /** Typed as the superclass, so that verifying a caller does not load this class. */
    static TypeCodec of(byte tag) {
        return new SqlDateCodec(tag);
    }

    @Override
    void writePayload(Object value, Encoder out) {
        out.writeLong(((Date) value).getTime());
        if (value instanceof Timestamp timestamp) {
            out.writeInt(timestamp.getNanos());
        }
    }

    @Override
    Object read(Decoder in) {
        long millis = in.readLong();
        if (tag != Tags.SQL_TIMESTAMP) {
            return tag == Tags.SQL_DATE ? new java.sql.Date(millis) : new Time(millis);
        }
        Timestamp timestamp = new Timestamp(millis);
        timestamp.setNanos(in.readInt());
        return timestamp;
    }

    @Override
    Object copy(Object value, Copier copier) {
        return ((Date) value).clone();
    }
}
