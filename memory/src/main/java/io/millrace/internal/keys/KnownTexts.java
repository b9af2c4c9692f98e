package io.millrace.internal.keys;

import io.millrace.internal.memory.RowPool;
import org.jspecify.annotations.Nullable;

/**
 * Where some String objects were last found. Keys that come from a dictionary, such as symbols, are the same objects
 * again and again, and can so be found without reading their letters. Keys that are parsed from input never are, and
 * their holder soon stops asking.
 *
 * <p>An entry counts only while its table has the stamp that it had then. It takes a new one after losing a key.
 */
@SuppressWarnings({"ReferenceEquality", "StringEquality"})
final class KnownTexts {

    /** With the number of slots, this bounds the heap that is kept alive. */
    static final int MAX_LETTERS = 64;

    /** Its use is judged after each so many misses. */
    static final int TRIAL_MISSES = 1 << 16;

    private static final int HITS_PER_MISS = 3;
    private static final int MAX_SLOT_BITS = 15;
    private static final int SLOTS_PER_KEY = 4;

    private @Nullable String[] texts = new String[2];
    /** The table's stamp in the high half, and the row in the low. */
    private long[] places = new long[2];

    private int lastStamp;
    private long hits;
    private int misses;

    int newStamp() {
        return ++lastStamp;
    }

    /** The row in which this very object was found under this stamp, or {@link RowPool#NONE}. */
    int rowOf(String text, int stamp) {
        int slot = slotOf(text);
        slot ^= texts[slot] == text ? 0 : 1;
        long place = places[slot];
        if (texts[slot] != text || (int) (place >>> Integer.SIZE) != stamp) {
            return RowPool.NONE;
        }
        hits++;
        return (int) place;
    }

    /** Counts a text that was found by its identity elsewhere. */
    void countHit() {
        hits++;
    }

    /** {@code keys} is the size of the table. */
    void note(String text, int stamp, int row, int keys) {
        if (text.length() > MAX_LETTERS) {
            return;
        }
        if (texts.length < 1 << MAX_SLOT_BITS && texts.length / SLOTS_PER_KEY < keys) {
            texts = new String[2 * texts.length];
            places = new long[texts.length];
        }
        int slot = slotOf(text);
        slot ^= texts[slot] == text || texts[slot] == null ? 0 : 1;
        texts[slot] = text;
        places[slot] = (long) stamp << Integer.SIZE | row;
    }

    /** Counts a text whose letters had to be read, and says whether to go on. No miss uses more than one stamp. */
    boolean survivesMiss() {
        if (++misses < TRIAL_MISSES) {
            return true;
        }
        boolean worthIt = hits > (long) HITS_PER_MISS * misses && lastStamp < Integer.MAX_VALUE - TRIAL_MISSES;
        hits = 0;
        misses = 0;
        return worthIt;
    }

    private int slotOf(String text) {
        return ((text.hashCode() * 0x9E3779B1) >>> (Integer.SIZE - MAX_SLOT_BITS)) & (texts.length - 1);
    }
}
