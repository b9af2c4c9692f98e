package io.millrace.internal.codec;

/** Boxed primitives and String. */
final class BoxCodec extends TaggedCodec {
    BoxCodec(byte tag) {
        super(tag, true, true);
    }

    @Override
    void writePayload(Object value, Encoder out) {
        switch (tag) {
            case Tags.BOOLEAN -> out.writeBoolean((Boolean) value);
            case Tags.BYTE -> out.writeByte((Byte) value);
            case Tags.SHORT -> out.writeShort((Short) value);
            case Tags.CHARACTER -> out.writeShort((Character) value);
            case Tags.INTEGER -> out.writeInt((Integer) value);
            case Tags.LONG -> out.writeLong((Long) value);
            case Tags.FLOAT -> out.writeFloat((Float) value);
            case Tags.DOUBLE -> out.writeDouble((Double) value);
            case Tags.STRING -> out.writeText((String) value);
            default -> throw foreignTag();
        }
    }

    @Override
    Object read(Decoder in) {
        return switch (tag) {
            case Tags.BOOLEAN -> in.readBoolean();
            case Tags.BYTE -> in.readByte();
            case Tags.SHORT -> in.readShort();
            case Tags.CHARACTER -> in.readChar();
            case Tags.INTEGER -> in.readInt();
            case Tags.LONG -> in.readLong();
            case Tags.FLOAT -> in.readFloat();
            case Tags.DOUBLE -> in.readDouble();
            case Tags.STRING -> in.readText();
            default -> throw foreignTag();
        };
    }
}
