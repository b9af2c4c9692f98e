package io.millrace.internal.codec;

/** Writes, reads and copies the instances of one exact class. It is stateless, and shared between threads. */
abstract class TypeCodec {
    /** No instance ever needs copying. */
    final boolean immutable;

    /** False if instances are equal only to themselves, so that a key's bytes would say something else. */
    final boolean fitForKeys;

    TypeCodec(boolean immutable, boolean fitForKeys) {
        this.immutable = immutable;
        this.fitForKeys = fitForKeys;
    }

    /** Writes the tag and the payload. Whatever is read back must fit a field of the declared type. */
    abstract void write(Object value, Class<?> declared, Encoder out);

    /** Reads the payload that follows the tag and any class id. */
    abstract Object read(Decoder in);

    Object copy(Object value, Copier copier) {
        return value;
    }
}
