package io.millrace.internal.memory;

import java.util.Locale;

/** Sizes in bytes as people read and write them. */
public final class ByteSizes {
    private static final String PREFIXES = "kmgt";

    private ByteSizes() {}

    /** Such as {@code 512 B} or {@code 1.5 GiB}. */
    public static String format(long bytes) {
        int power = Math.min(PREFIXES.length(), (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes | 1)) / 10);
        if (power == 0) {
            return bytes + " B";
        }
        char prefix = Character.toUpperCase(PREFIXES.charAt(power - 1));
        return String.format(Locale.ROOT, "%.1f %ciB", (double) bytes / (1L << (10 * power)), prefix);
    }

    /** Reads {@code 4096}, {@code 512m}, {@code 4g}, {@code 4 GB} or {@code 4GiB}. Units are powers of 1024. */
    public static long parse(String text) {
        String number = text.strip().toLowerCase(Locale.ROOT).replaceFirst("i?b$", "");
        int power = number.isEmpty() ? 0 : PREFIXES.indexOf(number.charAt(number.length() - 1)) + 1;
        try {
            String digits = power == 0 ? number : number.substring(0, number.length() - 1);
            return Math.multiplyExact(Long.parseLong(digits.strip()), 1L << (10 * power));
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a size. Write a whole number with k, m, g or t, such as 512m or 4g.", e);
        }
    }
}
