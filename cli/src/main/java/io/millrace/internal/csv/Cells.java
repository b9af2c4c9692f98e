package io.millrace.internal.csv;

import java.util.List;

/** Tidies the text of single values. */
final class Cells {
    private static final List<String> MISSING = List.of("", "NA", "N/A", "#N/A", "NULL", "NaN", "\\N");
    private static final int SHOWN_CHARS = 60;

    private Cells() {}

    static boolean isMissing(String text) {
        for (String spelling : MISSING) {
            if (spelling.equalsIgnoreCase(text)) {
                return true;
            }
        }
        return false;
    }

    /** Drops the spaces and invisible characters at both ends. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /**
     * Replaces full-width forms and typographic spaces, minus signs and apostrophes with those of ASCII. Unicode's own
     * folding goes too far: it turns ten squared into 102.
     */
    static String toAscii(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c >= '\uFF01' && c <= '\uFF5E') {
                chars[i] = (char) (c - '\uFF01' + '!');
            } else if (c == '\u2212') {
                chars[i] = '-';
            } else if (c == '\u2019') {
                chars[i] = '\'';
            } else if (c > '~' && Character.isSpaceChar(c)) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }

    /** A value as a message shows it: quoted, short, on one line, and harmless to a terminal. */
    static String show(String text) {
        String start = text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text;
        return '"' + start.replaceAll("[\\p{Cc}" + Encoding.GARBLED + "]", "?") + '"';
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0 || c == '\uFEFF' || c == '\u200B';
    }
}
