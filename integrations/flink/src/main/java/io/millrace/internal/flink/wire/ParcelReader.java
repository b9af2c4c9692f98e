package io.millrace.internal.flink.wire;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.codec.Schemas;
import io.millrace.internal.flow.Output;
import org.agrona.concurrent.UnsafeBuffer;

/** Unpacks {@link Parcels}, an entry at a time. It must be given all those of a ring, in order. */
public final class ParcelReader {
    private final CodecRegistry codecs;
    private final ClassLoader classLoader;
    private final Decoder decoder;
    private final UnsafeBuffer bytes = new UnsafeBuffer(0, 0);

    public ParcelReader(CodecRegistry codecs, ClassLoader classLoader) {
        this.codecs = codecs;
        this.classLoader = classLoader;
        this.decoder = new Decoder(codecs);
    }

    public void open(byte[] parcel) {
        bytes.wrap(parcel);
        int end = Parcels.intAt(parcel, Parcels.END_OFFSET);
        if (end < parcel.length) {
            EncodedValues.learn(Schemas.parse(bytes, end, parcel.length - end), codecs, classLoader);
        }
        decoder.wrap(bytes, Parcels.HEADER_BYTES, end - Parcels.HEADER_BYTES);
    }

    public boolean hasNext() {
        return decoder.hasRemaining();
    }

    @SuppressWarnings("NullAway") // Streams may carry null records.
    public void deliverNext(Output<Object> to) {
        byte kind = decoder.readByte();
        long time = decoder.readLong();
        switch (kind) {
            case Parcels.RECORD -> to.record(decoder.readObject(), time);
            case Parcels.WATERMARK -> to.watermark(time);
            case Parcels.IDLE, Parcels.ACTIVE -> to.idle(kind == Parcels.IDLE);
            case Parcels.END -> to.end();
            default -> throw new IllegalStateException("A parcel has an entry of the kind " + kind);
        }
    }
}
