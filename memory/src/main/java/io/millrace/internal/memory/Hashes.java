package io.millrace.internal.memory;

import java.util.concurrent.ThreadLocalRandom;

/** Hashes for {@link HashIndex}. They are seeded anew in each JVM, so nobody can prepare keys that collide. */
public final class Hashes {
    private static final long SEED_A = ThreadLocalRandom.current().nextLong();
    private static final long SEED_B = ThreadLocalRandom.current().nextLong();

    private Hashes() {}

    /** One to one among words with the same high half, since each step on the low half can be undone. */
    public static int of(long word) {
        int high = (int) (((word >>> Integer.SIZE) * (SEED_B | 1) + SEED_A) >>> Integer.SIZE);
        int mixed = ((int) word ^ high) * 0x9E3779B1;
        mixed = (mixed ^ mixed >>> 15) * 0x85EBCA77;
        return mixed ^ mixed >>> 16;
    }

    /** Sixteen bits for a row number. It is quicker than the others, and enough since users do not choose rows. */
    public static int ofRow(int row) {
        long product = row * 0x9E3779B97F4A7C15L;
        return (int) (((product ^ product >>> 29) * (SEED_B | 1)) >>> 48);
    }

    public static int of(long first, long second) {
        return of(combine(first, second));
    }

    /** Folds two words into one, to be folded further or hashed. */
    public static long combine(long first, long second) {
        long a = first ^ SEED_A;
        long b = second ^ SEED_B;
        return a * b ^ Math.multiplyHigh(a, b);
    }
}
