package io.millrace.internal.codec;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes deep copies, sharing whatever is immutable or has no codec. It belongs to one thread. */
public final class Copier {
    private final CodecRegistry registry;
    private final Nesting nesting = new Nesting();
    private @Nullable Encoder encoder;
    private @Nullable Decoder decoder;

    public Copier(CodecRegistry registry) {
        this.registry = registry;
    }

    /** Returns a copy, or the value itself if nothing in it is mutable, or if it is cyclic or too deep to copy. */
    @SuppressWarnings("unchecked") // A copy has the class of its original, or for a view, the same interface.
    public <T> @Nullable T copy(@Nullable T value) {
        nesting.reset();
        try {
            return (T) copyPart(value);
        } catch (TooDeep e) {
            return value;
        }
    }

    @Nullable
    Object copyPart(@Nullable Object value) {
        return value == null || isCommonImmutable(value) ? value : copyWithCodec(value);
    }

    /** Whether the class alone shows that the value needs no copy. */
    boolean isImmutable(@Nullable Object value) {
        return value == null || isCommonImmutable(value) || registry.isImmutable(value.getClass());
    }

    Object copyThroughBytes(Object value) {
        if (encoder == null || decoder == null) {
            encoder = new Encoder(registry);
            decoder = new Decoder(registry);
        }
        encoder.reset();
        encoder.writeObject(value);
        decoder.wrap(encoder.buffer(), 0, encoder.length());
        return Objects.requireNonNull(decoder.readObject());
    }

    private static boolean isCommonImmutable(Object value) {
        return value instanceof String || value instanceof Long || value instanceof Integer || value instanceof Double;
    }

    private Object copyWithCodec(Object value) {
        TypeCodec codec = registry.codecFor(value.getClass());
        if (codec.immutable) {
            return value;
        }
        if (!nesting.enter(value)) {
            throw new TooDeep();
        }
        Object copy = codec.copy(value, this);
        nesting.leave();
        return copy;
    }

    private static final class TooDeep extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooDeep() {
            super(null, null, false, false);
        }
    }
}
