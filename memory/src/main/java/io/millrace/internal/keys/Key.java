package io.millrace.internal.keys;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Decoder;
import io.millrace.internal.codec.Encoder;
import io.millrace.internal.codec.Tags;
import io.millrace.internal.memory.CompactStrings;
import io.millrace.internal.memory.Hashes;
import io.millrace.internal.memory.RowPool;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A reusable holder of one key, in the form in which tables compare it.
 *
 * <p>A whole-number key is {@code word0} alone. Any other is its canonical encoding: up to 23 bytes lie in the three
 * words, little-endian and padded with zeros, with the length in the last byte. A longer one stays in a buffer, with a
 * hash of it in {@code word0}, and its length and a mark in {@code word2}.
 */
public final class Key {
    static final int WORDS_BYTES = 3 * Long.BYTES;

    private static final int MAX_INLINE_BYTES = WORDS_BYTES - 1;
    private static final int LENGTH_SHIFT = Long.SIZE - Byte.SIZE;
    private static final int STRING_HEADER_BYTES = 2;
    private static final long SPILLED = Long.MIN_VALUE;
    private static final long NOT_ASCII = 0x8080808080808080L;

    long word0;
    long word1;
    long word2;

    /** Of an encoded key. A number is hashed only if its table needs that. */
    int hash;

    /** The last table that this holder's keys have made too large for the CPU's caches. */
    @Nullable
    KeyTable largeTable;

    /** The table in which a {@link KeyBatch} was last looked up. */
    @Nullable
    KeyTable hintedTable;

    /** Where this key was found then, or {@link RowPool#NONE}. */
    int hintedRow = RowPool.NONE;

    /** A text that is the key, and has yet to be {@linkplain #fillWords put into the words}. */
    @Nullable
    String unread;

    /** Null unless texts are left unread in the hope that a table knows them. */
    @Nullable
    KnownTexts known;

    private final KeyFormat format;
    private final Encoder encoder;
    private final Decoder decoder;
    private final MutableDirectBuffer copied = new ExpandableArrayBuffer(2 * WORDS_BYTES);
    private DirectBuffer spilled = copied;
    private @Nullable Consumer<Object> pendingCheck;

    private Key(KeyFormat format, Encoder encoder, CodecRegistry codecs) {
        this.format = format;
        this.encoder = encoder;
        this.decoder = new Decoder(codecs);
    }

    /** A holder for the keys of a stream. It refuses values that cannot be keys. */
    public static Key ofStream(KeyFormat format, CodecRegistry codecs) {
        Key holder = new Key(format, Encoder.forKeys(codecs), codecs);
        holder.known = format == KeyFormat.ENCODED ? new KnownTexts() : null;
        return holder;
    }

    /** A holder for keys made of several parts, through {@link #compose} and {@link #seal}. */
    public static Key composite(CodecRegistry codecs) {
        return new Key(KeyFormat.ENCODED, Encoder.canonical(codecs), codecs);
    }

    public KeyFormat format() {
        return format;
    }

    /** Where the next keys are likely to go, if that is worth preparing for. */
    public @Nullable KeyTable largeTable() {
        return largeTable;
    }

    /** The key itself, if it is a text whose letters have not been read yet. */
    public @Nullable String unreadText() {
        return unread;
    }

    public int indexHash() {
        fillWords();
        return format == KeyFormat.ENCODED ? hash : Hashes.of(word0);
    }

    /** Sets a key of a whole-number format. */
    public void setNumber(long value) {
        word0 = value;
        hintedRow = RowPool.NONE;
    }

    /** Sets a key of the encoded format. */
    public void setObject(@Nullable Object value) {
        if (pendingCheck != null) {
            runCheck(pendingCheck, value);
        }
        if (known != null && value instanceof String text) {
            unread = text;
            hintedRow = RowPool.NONE;
        } else {
            encode(value);
        }
    }

    /** Sets a key that {@link #get} gave, in a holder of the same format. */
    public void set(Object decoded) {
        if (format == KeyFormat.ENCODED) {
            setObject(decoded);
        } else {
            setNumber(((Number) decoded).longValue());
        }
    }

    /** Shows the next key that is {@linkplain #setObject set as an object} to a check, which may throw. */
    public void checkNextObject(Consumer<Object> check) {
        pendingCheck = check;
    }

    /** Sets a key from its canonical encoding, and says whether that is one of this format. */
    public boolean trySetEncoded(DirectBuffer bytes, int offset, int length) {
        if (format == KeyFormat.ENCODED) {
            compose().writeEncoded(bytes, offset, length);
            seal();
            return length > 0;
        }
        boolean isLong = format == KeyFormat.LONG;
        if (length != encodedLength() || bytes.getByte(offset) != (isLong ? Tags.LONG : Tags.INTEGER)) {
            return false;
        }
        setNumber(
                isLong
                        ? bytes.getLong(offset + 1, ByteOrder.LITTLE_ENDIAN)
                        : bytes.getInt(offset + 1, ByteOrder.LITTLE_ENDIAN));
        return true;
    }

    /** The length of the key's canonical encoding. */
    public int encodedLength() {
        fillWords();
        return format == KeyFormat.ENCODED ? length() : 1 + (format == KeyFormat.LONG ? Long.BYTES : Integer.BYTES);
    }

    /** Writes the key's canonical encoding, and perhaps up to 23 bytes beyond it, into a buffer that can grow. */
    public void encodeTo(MutableDirectBuffer into, int offset) {
        fillWords();
        if (format != KeyFormat.ENCODED) {
            into.putByte(offset, format == KeyFormat.LONG ? Tags.LONG : Tags.INTEGER);
            into.putLong(offset + 1, word0, ByteOrder.LITTLE_ENDIAN);
        } else if (isSpilled(word2)) {
            into.putBytes(offset, spilled, 0, length());
        } else {
            into.putLong(offset, word0, ByteOrder.LITTLE_ENDIAN);
            into.putLong(offset + Long.BYTES, word1, ByteOrder.LITTLE_ENDIAN);
            into.putLong(offset + 2 * Long.BYTES, word2, ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** Decodes the key. */
    public Object get() {
        return switch (format) {
            case LONG -> Long.valueOf(word0);
            case INTEGER -> Integer.valueOf((int) word0);
            case ENCODED -> unread != null ? unread : requireNonNull(parts().readObject());
        };
    }

    /** Begins a new key, whose parts the caller writes. */
    public Encoder compose() {
        encoder.reset();
        return encoder;
    }

    /** Ends the key that {@link #compose} began. */
    public void seal() {
        DirectBuffer bytes = encoder.buffer();
        int length = encoder.length();
        if (length <= MAX_INLINE_BYTES) {
            setWords(
                    wordAt(bytes, 0, length),
                    wordAt(bytes, Long.BYTES, length),
                    wordAt(bytes, 2 * Long.BYTES, length) | (long) length << LENGTH_SHIFT);
            return;
        }
        long digest = length;
        for (int offset = 0; offset < length; offset += Long.BYTES) {
            digest = Hashes.combine(digest, wordAt(bytes, offset, length));
        }
        spilled = bytes;
        setWords(digest, 0, SPILLED | length);
    }

    /** A decoder at the start of the key's parts. */
    public Decoder parts() {
        fillWords();
        if (isSpilled(word2)) {
            decoder.wrap(spilled, 0, length());
        } else {
            encodeTo(copied, 0);
            decoder.wrap(copied, 0, length());
        }
        return decoder;
    }

    /** The key's {@linkplain KeyGroups stable hash}, which depends on its canonical encoding and on nothing else. */
    public long stableHash() {
        fillWords();
        return switch (format) {
            case LONG -> KeyGroups.hash(1 + Long.BYTES, tag(Tags.LONG) | word0 << 8, word0 >>> 56, 0);
            case INTEGER -> KeyGroups.hash(1 + Integer.BYTES, tag(Tags.INTEGER) | (word0 & 0xFFFFFFFFL) << 8, 0, 0);
            case ENCODED ->
                isSpilled(word2)
                        ? KeyGroups.hash(spilled, 0, length())
                        : KeyGroups.hash(length(), word0, word1, word2 & ((1L << LENGTH_SHIFT) - 1));
        };
    }

    static int hashOf(long first, long second, long third) {
        return Hashes.of(Hashes.combine(first, second), third);
    }

    static boolean isSpilled(long word2) {
        return word2 < 0;
    }

    /** Up to eight bytes as a little-endian word, padded with zeros from {@code limit} on. */
    static long wordAt(DirectBuffer bytes, int offset, int limit) {
        int count = limit - offset;
        if (count <= 0) {
            return 0;
        }
        if (offset + Long.BYTES <= bytes.capacity()) {
            long word = bytes.getLong(offset, ByteOrder.LITTLE_ENDIAN);
            return count >= Long.BYTES ? word : word & ((1L << (count * Byte.SIZE)) - 1);
        }
        long word = 0;
        for (int i = 0; i < count; i++) {
            word |= (bytes.getByte(offset + i) & 0xFFL) << (i * Byte.SIZE);
        }
        return word;
    }

    /** Must come before any use of the words or the hash. */
    void fillWords() {
        if (unread != null) {
            encode(unread);
            known = requireNonNull(known).survivesMiss() ? known : null;
        }
    }

    int length() {
        return (int) (isSpilled(word2) ? word2 : word2 >>> LENGTH_SHIFT);
    }

    DirectBuffer spilledBytes() {
        return spilled;
    }

    void setWords(long first, long second, long third) {
        unread = null;
        word0 = first;
        word1 = second;
        word2 = third;
        hash = hashOf(first, second, third);
        hintedRow = RowPool.NONE;
    }

    void copySpilled(DirectBuffer source, int offset, int length) {
        copied.putBytes(0, source, offset, length);
        spilled = copied;
    }

    private void encode(@Nullable Object value) {
        if (!(value instanceof String text && setShortAscii(text))) {
            compose().writeObject(value);
            seal();
        }
    }

    private void runCheck(Consumer<Object> check, @Nullable Object value) {
        if (value != null) {
            check.accept(value);
            pendingCheck = null;
        }
    }

    /** Builds the words that the encoder would give, without going through memory. */
    private boolean setShortAscii(String text) {
        int count = text.length();
        if (count > MAX_INLINE_BYTES - STRING_HEADER_BYTES) {
            return false;
        }
        byte[] bytes = CompactStrings.bytesOf(text);
        long first = CompactStrings.wordAt(bytes, 0);
        long second = CompactStrings.wordAt(bytes, Long.BYTES);
        long third = CompactStrings.wordAt(bytes, 2 * Long.BYTES);
        int up = STRING_HEADER_BYTES * Byte.SIZE;
        int down = Long.SIZE - up;
        setWords(
                tag(Tags.STRING) | (long) count << Byte.SIZE | first << up,
                first >>> down | second << up,
                second >>> down | third << up | (long) (count + STRING_HEADER_BYTES) << LENGTH_SHIFT);
        return bytes.length == count && ((first | second | third) & NOT_ASCII) == 0;
    }

    private static long tag(byte tag) {
        return tag & 0xFFL;
    }
}
