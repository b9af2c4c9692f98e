package io.millrace.internal.codec;

import java.nio.charset.StandardCharsets;

/** UTF-8 that keeps every Java string intact: a lone surrogate takes three bytes, where the JDK would write '?'. */
final class Utf8 {
    private Utf8() {}

    /** Writes one byte for each char, and returns false if those bytes are useless because the text is not ASCII. */
    static boolean putAscii(String text, byte[] bytes, int offset) {
        int allBits = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            allBits |= c;
            bytes[offset + i] = (byte) c;
        }
        return allBits < 0x80;
    }

    static long lengthOf(String text) {
        long length = 0;
        int i = 0;
        while (i < text.length()) {
            int codePoint = text.codePointAt(i);
            length += widthOf(codePoint);
            i += Character.charCount(codePoint);
        }
        return length;
    }

    static void put(String text, byte[] bytes, int offset) {
        int at = offset;
        int i = 0;
        while (i < text.length()) {
            int codePoint = text.codePointAt(i);
            i += Character.charCount(codePoint);
            int width = widthOf(codePoint);
            int shift = 6 * (width - 1);
            bytes[at++] = (byte) (width == 1 ? codePoint : (0xFF00 >> width) | (codePoint >> shift));
            for (shift -= 6; shift >= 0; shift -= 6) {
                bytes[at++] = (byte) (0x80 | ((codePoint >> shift) & 0x3F));
            }
        }
    }

    static String get(byte[] bytes, int length) {
        int allBits = 0;
        for (int i = 0; i < length; i++) {
            allBits |= bytes[i];
        }
        return allBits >= 0 ? new String(bytes, 0, length, StandardCharsets.ISO_8859_1) : getWide(bytes, length);
    }

    private static String getWide(byte[] bytes, int length) {
        char[] chars = new char[length];
        int count = 0;
        int at = 0;
        while (at < length) {
            byte lead = bytes[at];
            int width = lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
            if (width > length - at) {
                throw malformed();
            }
            int codePoint = lead >= 0 ? lead : lead & (0x7F >> width);
            for (int i = 1; i < width; i++) {
                if ((bytes[at + i] & 0xC0) != 0x80) {
                    throw malformed();
                }
                codePoint = (codePoint << 6) | (bytes[at + i] & 0x3F);
            }
            if ((lead < 0 && width == 1) || !Character.isValidCodePoint(codePoint) || widthOf(codePoint) != width) {
                throw malformed();
            }
            count += Character.toChars(codePoint, chars, count);
            at += width;
        }
        return new String(chars, 0, count);
    }

    private static int widthOf(int codePoint) {
        if (codePoint < 0x800) {
            return codePoint < 0x80 ? 1 : 2;
        }
        return codePoint < 0x10000 ? 3 : 4;
    }

    private static CodecException malformed() {
        return CodecException.damaged("a string is not valid UTF-8");
    }
}
