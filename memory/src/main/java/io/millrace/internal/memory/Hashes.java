package io.millrace.internal.memory;

import java.util.concurrent.ThreadLocalRandom;

/** Hashes for {@link HashIndex}. They are seeded anew in each JVM, so nobody can prepare keys that collide. */
public final class Hashes {
    private static final long SEED_A = ThreadLocalRandom.current().nextLong();
    private static final long SEED_B = ThreadLocalRandom.current().nextLong();
    private static final long ODD_A = 0x9E3779B97F4A7C15L;
    private static final long ODD_B = 0xD6E8FEB86659FD93L;

    private Hashes() {}

    public static int of(long word) {
        long mixed = (word ^ SEED_A) * ODD_A;
        return (int) (((mixed ^ mixed >>> 32) * ODD_B) >>> 32);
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
