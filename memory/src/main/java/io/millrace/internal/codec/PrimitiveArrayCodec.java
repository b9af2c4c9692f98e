package io.millrace.internal.codec;

/** Arrays of primitives. */
final class PrimitiveArrayCodec extends TaggedCodec {
    PrimitiveArrayCodec(byte tag) {
        super(tag, false, false);
    }

    @Override
    void writePayload(Object value, Encoder out) {
        if (value instanceof byte[] items) {
            out.writeBytes(items);
        } else if (value instanceof boolean[] items) {
            writeLength(items.length, Byte.BYTES, out);
            for (boolean item : items) {
                out.writeBoolean(item);
            }
        } else if (value instanceof short[] items) {
            writeLength(items.length, Short.BYTES, out);
            for (short item : items) {
                out.writeShort(item);
            }
        } else if (value instanceof char[] items) {
            writeLength(items.length, Character.BYTES, out);
            for (char item : items) {
                out.writeShort(item);
            }
        } else if (value instanceof int[] items) {
            writeLength(items.length, Integer.BYTES, out);
            for (int item : items) {
                out.writeInt(item);
            }
        } else if (value instanceof long[] items) {
            writeLength(items.length, Long.BYTES, out);
            for (long item : items) {
                out.writeLong(item);
            }
        } else if (value instanceof float[] items) {
            writeLength(items.length, Float.BYTES, out);
            for (float item : items) {
                out.writeFloat(item);
            }
        } else if (value instanceof double[] items) {
            writeLength(items.length, Double.BYTES, out);
            for (double item : items) {
                out.writeDouble(item);
            }
        }
    }

    @Override
    Object read(Decoder in) {
        return switch (tag) {
            case Tags.BYTE_ARRAY -> in.readBytes();
            case Tags.BOOLEAN_ARRAY -> readBooleans(in);
            case Tags.SHORT_ARRAY -> readShorts(in);
            case Tags.CHAR_ARRAY -> readChars(in);
            case Tags.INT_ARRAY -> readInts(in);
            case Tags.LONG_ARRAY -> readLongs(in);
            case Tags.FLOAT_ARRAY -> readFloats(in);
            case Tags.DOUBLE_ARRAY -> readDoubles(in);
            default -> throw foreignTag();
        };
    }

    @Override
    Object copy(Object value, Copier copier) {
        return switch (tag) {
            case Tags.BYTE_ARRAY -> ((byte[]) value).clone();
            case Tags.BOOLEAN_ARRAY -> ((boolean[]) value).clone();
            case Tags.SHORT_ARRAY -> ((short[]) value).clone();
            case Tags.CHAR_ARRAY -> ((char[]) value).clone();
            case Tags.INT_ARRAY -> ((int[]) value).clone();
            case Tags.LONG_ARRAY -> ((long[]) value).clone();
            case Tags.FLOAT_ARRAY -> ((float[]) value).clone();
            case Tags.DOUBLE_ARRAY -> ((double[]) value).clone();
            default -> throw foreignTag();
        };
    }

    private static void writeLength(int count, int bytesPerItem, Encoder out) {
        out.requireRoom((long) count * bytesPerItem);
        out.writeLength(count);
    }

    private static boolean[] readBooleans(Decoder in) {
        boolean[] items = new boolean[in.readLength(Byte.BYTES)];
        for (int i = 0; i < items.length; i++) {
            items[i] = in.readBoolean();
        }
        return items;
    }

    private static short[] readShorts(Decoder in) {
        short[] items = new short[in.readLength(Short.BYTES)];
        for (int i = 0; i < items.length; i++) {
            items[i] = in.readShort();
        }
        return items;
    }

    private static char[] readChars(Decoder in) {
        char[] items = new char[in.readLength(Character.BYTES)];
        for (int i = 0; i < items.length; i++) {
            items[i] = in.readChar();
        }
        return items;
    }

    private static int[] readInts(Decoder in) {
        int[] items = new int[in.readLength(Integer.BYTES)];
        for (int i = 0; i < items.length; i++) {
            items[i] = in.readInt();
        }
        return items;
    }

    private static long[] readLongs(Decoder in) {
        long[] items = new long[in.readLength(Long.BYTES)];
        for (int i = 0; i < items.length; i++) {
            items[i] = in.readLong();
        }
        return items;
    }

    private static float[] readFloats(Decoder in) {
        float[] items = new float[in.readLength(Float.BYTES)];
        for (int i = 0; i < items.length; i++) {
            items[i] = in.readFloat();
        }
        return items;
    }

    private static double[] readDoubles(Decoder in) {
        double[] items = new double[in.readLength(Double.BYTES)];
        for (int i = 0; i < items.length; i++) {
            items[i] = in.readDouble();
        }
        return items;
    }
}
