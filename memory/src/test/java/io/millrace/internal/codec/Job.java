package io.millrace.internal.codec;

import io.millrace.types.Codec;
import java.util.Arrays;
import java.util.Map;
import org.agrona.concurrent.UnsafeBuffer;

/** The codecs of one job, with the steps that tests repeat. */
final class Job {
    final CodecRegistry registry;
    final Encoder plain;
    final Encoder canonical;
    final Encoder keys;
    final Decoder decoder;
    final Copier copier;

    Job() {
        this(Map.of());
    }

    Job(Map<Class<?>, Codec<?>> userCodecs) {
        registry = new CodecRegistry(userCodecs);
        plain = new Encoder(registry);
        canonical = Encoder.canonical(registry);
        keys = Encoder.forKeys(registry);
        decoder = new Decoder(registry);
        copier = new Copier(registry);
    }

    static byte[] bytes(Encoder encoder, Object value) {
        encoder.reset();
        encoder.writeObject(value);
        return Arrays.copyOf(encoder.buffer().byteArray(), encoder.length());
    }

    Object decode(byte[] bytes) {
        decoder.wrap(new UnsafeBuffer(bytes), 0, bytes.length);
        return decoder.readObject();
    }

    @SuppressWarnings("unchecked")
    <T> T roundTrip(T value) {
        Object decoded = decode(bytes(plain, value));
        if (decoder.hasRemaining()) {
            throw new AssertionError("Decoding left bytes unread: " + value);
        }
        return (T) decoded;
    }
}
