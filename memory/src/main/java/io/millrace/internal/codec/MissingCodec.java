package io.millrace.internal.codec;

/** Stands for a class that has no codec: its instances pass by reference, and storing one is an error. */
final class MissingCodec extends TypeCodec {
    private final Class<?> type;
    private final String obstacle;

    MissingCodec(Class<?> type, String obstacle) {
        super(true, true);
        this.type = type;
        this.obstacle = obstacle;
    }

    @Override
    void write(Object value, Class<?> declared, Encoder out) {
        // A lambda or an anonymous class cannot be named in a registration, but its supertype can.
        Class<?> nameable = type;
        if (type.isHidden() || type.isAnonymousClass()) {
            Class<?>[] interfaces = type.getInterfaces();
            nameable = interfaces.length > 0 ? interfaces[0] : type.getSuperclass();
        }
        throw CodecException.ofPart(
                "is a " + type.getTypeName() + ", which has no codec because " + obstacle
                        + ". Register one with env.getConfig().registerCodec(" + nameable.getSimpleName()
                        + ".class, codec), or use a record or POJO in its place, or make the field transient.",
                null);
    }

    @Override
    Object read(Decoder in) {
        throw CodecException.damaged("they name " + type.getTypeName() + ", which has no codec");
    }
}
