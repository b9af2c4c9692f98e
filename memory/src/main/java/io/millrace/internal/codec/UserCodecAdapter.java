package io.millrace.internal.codec;

import io.millrace.types.Codec;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;

/** Runs a user's codec inside a length prefix, so that its mistakes cannot reach the bytes of any other value. */
final class UserCodecAdapter extends TypeCodec {
    private final Codec<Object> codec;
    private final Class<?> registered;
    private final int classId;

    UserCodecAdapter(Codec<Object> codec, Class<?> registered, int classId, boolean immutable, boolean fitForKeys) {
        super(immutable, fitForKeys);
        this.codec = codec;
        this.registered = registered;
        this.classId = classId;
    }

    @Override
    void write(Object value, Class<?> declared, Encoder out) {
        out.writeClassTag(classId);
        int prefixAt = out.length();
        out.writeInt(0);
        try {
            codec.encode(value, out.asDataOutput());
        } catch (CodecException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw CodecException.ofPart("could not be encoded by " + name() + ": " + e, e);
        }
        out.patchInt(prefixAt, out.length() - prefixAt - Integer.BYTES);
    }

    @Override
    Object read(Decoder in) {
        byte[] bytes = in.readBytes(in.readInt());
        ByteArrayInputStream source = new ByteArrayInputStream(bytes);
        Object value;
        try {
            value = codec.decode(new DataInputStream(source));
        } catch (EOFException e) {
            throw new CodecException(mismatch("more than", bytes.length), e);
        } catch (IOException | RuntimeException e) {
            throw new CodecException("A value could not be decoded by " + name() + ": " + e, e);
        }
        if (source.available() > 0) {
            throw new CodecException(mismatch("only " + (bytes.length - source.available()) + " of", bytes.length));
        }
        if (!registered.isInstance(value)) {
            throw new CodecException("Decoding with " + name() + " gave "
                    + (value == null ? "null" : "a " + value.getClass().getTypeName())
                    + ". Make decode return a new " + Classes.shortName(registered) + ".");
        }
        return value;
    }

    @Override
    Object copy(Object value, Copier copier) {
        return copier.copyThroughBytes(value);
    }

    private String mismatch(String amount, int written) {
        return "Decoding with " + name() + " read " + amount + " the " + written
                + " bytes that were written. Make decode read exactly what encode writes.";
    }

    private String name() {
        return "the codec for " + registered.getTypeName() + " ("
                + codec.getClass().getName() + ")";
    }
}
