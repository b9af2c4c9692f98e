package io.millrace.internal.codec;

/** The codec of a built-in type whose payload follows its own tag. One subclass serves a family of tags. */
abstract class TaggedCodec extends TypeCodec {
    final byte tag;

    TaggedCodec(byte tag, boolean immutable, boolean fitForKeys) {
        super(immutable, fitForKeys);
        this.tag = tag;
    }

    @Override
    final void write(Object value, Class<?> declared, Encoder out) {
        out.writeByte(tag);
        writePayload(value, out);
    }

    abstract void writePayload(Object value, Encoder out);

    final IllegalStateException foreignTag() {
        return new IllegalStateException(
                "The tag " + tag + " does not belong to " + getClass().getSimpleName());
    }
}
