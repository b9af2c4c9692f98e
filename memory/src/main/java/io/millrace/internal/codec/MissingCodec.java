package io.millrace.internal.codec;

import java.util.Comparator;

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
        throw CodecException.ofPart(
                "is a " + type.getTypeName() + ", which has no codec because " + obstacle + ". " + fix(), null);
    }

    @Override
    Object read(Decoder in) {
        throw CodecException.damaged("they name " + type.getTypeName() + ", which has no codec");
    }

    private String fix() {
        if (Comparator.class.isAssignableFrom(type) && (type.isHidden() || type.isAnonymousClass())) {
            return "Write the comparator as a record or an enum that implements Comparator.";
        }
        return "Register one with env.getConfig().registerCodec("
                + nameableType().getSimpleName()
                + ".class, codec), or use a record or POJO in its place, or make the field transient.";
    }

    /** A lambda or an anonymous class cannot be named in a registration, but its supertype can. */
    private Class<?> nameableType() {
        if (!type.isHidden() && !type.isAnonymousClass()) {
            return type;
        }
        Class<?>[] interfaces = type.getInterfaces();
        return interfaces.length > 0 ? interfaces[0] : type.getSuperclass();
    }
}
