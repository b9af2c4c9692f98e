package io.millrace.internal.codec;

import java.util.Optional;

/** {@link Optional}, which is as mutable as what it holds. */
final class OptionalCodec extends TaggedCodec {
    OptionalCodec() {
        super(Tags.OPTIONAL, false, true);
    }

    @Override
    void writePayload(Object value, Encoder out) {
        out.writeField(((Optional<?>) value).orElse(null), Object.class, ".get()");
    }

    @Override
    Object read(Decoder in) {
        return Optional.ofNullable(in.readPart());
    }

    @Override
    Object copy(Object value, Copier copier) {
        Object content = ((Optional<?>) value).orElse(null);
        Object copy = copier.copyPart(content);
        return copy == content ? value : Optional.ofNullable(copy);
    }
}
