package io.millrace.internal.flink.wire;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.codec.Schemas;
import io.millrace.job.InvalidProgramException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** Values on their way to another process. They go through the job's codecs, so they need not be serializable. */
final class EncodedValues implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] values;
    private final byte[] schemas;

    EncodedValues(List<?> all, CodecRegistry codecs) {
        Encoder encoder = new Encoder(codecs);
        all.forEach(encoder::writeObject);
        values = Arrays.copyOf(encoder.buffer().byteArray(), encoder.length());
        schemas = Schemas.of(codecs).toBytes();
    }

    /** Has a registry know the classes that another process has described. */
    static void learn(Schemas schemas, CodecRegistry codecs, ClassLoader classLoader) {
        if (!schemas.migrationTo(codecs, classLoader).changesNothing()) {
            throw new InvalidProgramException(
                    "Another process of the job uses one of these classes in another"
                            + " version, or this process lacks it. Give them all the same jars.\n" + schemas,
                    null);
        }
    }

    List<Object> decode(CodecRegistry codecs, ClassLoader classLoader) {
        learn(Schemas.parse(new UnsafeBuffer(schemas), 0, schemas.length), codecs, classLoader);
        Decoder decoder = new Decoder(codecs);
        decoder.wrap(new UnsafeBuffer(values), 0, values.length);
        List<Object> all = new ArrayList<>();
        while (decoder.hasRemaining()) {
            all.add(requireNonNull(decoder.readObject()));
        }
        return all;
    }
}
