package io.millrace.time;

import java.io.Serializable;
import java.text.SimpleDateFormat;
import org.jspecify.annotations.Nullable;

/** A claim that no more elements will come with a timestamp at or below this one. Those that do come are late. */
public final class Watermark implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The end of event time, sent when a bounded input is exhausted. */
    public static final Watermark MAX_WATERMARK = new Watermark(Long.MAX_VALUE);

    /** The watermark of a stream that has had none yet. */
    public static final Watermark UNINITIALIZED = new Watermark(Long.MIN_VALUE);

    private final long timestamp;

    /** Creates a watermark at the given milliseconds since the epoch. */
    public Watermark(long timestamp) {
        this.timestamp = timestamp;
    }

    /** Returns the time in milliseconds since the epoch. */
    public long getTimestamp() {
        return timestamp;
    }

    /** Returns the time as {@code yyyy-MM-dd HH:mm:ss.SSS} in the JVM's default time zone. */
    public String getFormattedTimestamp() {
        return new SimpleDateFormat("yyyy-MM-dd HH:mm:ss.SSS").format(timestamp);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Watermark watermark && timestamp == watermark.timestamp;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(timestamp);
    }

    @Override
    public String toString() {
        return "Watermark @ " + timestamp + " (" + getFormattedTimestamp() + ")";
    }
}
