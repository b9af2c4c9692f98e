package io.millrace.internal.flink.wire;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.codec.Schemas;
import io.millrace.internal.flow.Output;
import java.util.Arrays;
import java.util.function.Consumer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Packs the stream of one ring into {@link Parcels}. */
public final class ParcelWriter implements Output<Object> {
    /** About one of Flink's network buffers. */
    private static final int FULL_BYTES = 30 * 1024;

    private static final int NONE = -1;

    private final int edge;
    private final int producer;
    private final int consumer;
    private final CodecRegistry codecs;
    private final Encoder encoder;
    private final Consumer<byte[]> post;
    private int classesSent;
    /** Where the time of the last entry lies, if that is a watermark. */
    private int lastWatermark = NONE;

    public ParcelWriter(int edge, int producer, int consumer, CodecRegistry codecs, Consumer<byte[]> post) {
        this.edge = edge;
        this.producer = producer;
        this.consumer = consumer;
        this.codecs = codecs;
        this.encoder = new Encoder(codecs);
        this.post = post;
        begin();
    }

    @Override
    public void record(@Nullable Object value, long timestamp) {
        entry(Parcels.RECORD, timestamp);
        encoder.writeObject(value);
        if (encoder.length() >= FULL_BYTES) {
            flush();
        }
    }

    /** Of watermarks in a row only the last is sent, as most come between records for other subtasks. */
    @Override
    public void watermark(long watermark) {
        if (lastWatermark == NONE) {
            entry(Parcels.WATERMARK, watermark);
            lastWatermark = encoder.length() - Long.BYTES;
        } else {
            encoder.buffer().putLong(lastWatermark, watermark, LITTLE_ENDIAN);
        }
    }

    @Override
    public void idle(boolean idle) {
        entry(idle ? Parcels.IDLE : Parcels.ACTIVE, 0);
    }

    @Override
    public void end() {
        entry(Parcels.END, 0);
    }

    /** Posts what has been written, if anything has. */
    public void flush() {
        if (encoder.length() == Parcels.HEADER_BYTES) {
            return;
        }
        encoder.buffer().putInt(Parcels.END_OFFSET, encoder.length(), LITTLE_ENDIAN);
        if (codecs.classCount() != classesSent) {
            Schemas schemas = Schemas.of(codecs);
            byte[] described = schemas.toBytes();
            encoder.writeEncoded(new UnsafeBuffer(described), 0, described.length);
            classesSent = schemas.classCount();
        }
        byte[] parcel = Arrays.copyOf(encoder.buffer().byteArray(), encoder.length());
        begin();
        post.accept(parcel);
    }

    private void begin() {
        encoder.reset();
        encoder.writeInt(consumer);
        encoder.writeInt(edge);
        encoder.writeInt(producer);
        encoder.writeInt(0);
        lastWatermark = NONE;
    }

    private void entry(byte kind, long time) {
        encoder.writeByte(kind);
        encoder.writeLong(time);
        lastWatermark = NONE;
    }
}
