package io.millrace.windows;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A record of either of two streams, as the assigner, trigger and evictor of a join or a co-group see it.
 *
 * @param <T1> the type of the first stream's records
 * @param <T2> the type of the second stream's records
 */
public final class TaggedUnion<T1, T2> {
    private final @Nullable T1 one;
    private final @Nullable T2 two;

    @SuppressWarnings("unused") // The derived codec needs it.
    private TaggedUnion() {
        this(null, null);
    }

    private TaggedUnion(@Nullable T1 one, @Nullable T2 two) {
        this.one = one;
        this.two = two;
    }

    /** A record of the first stream. */
    public static <T1, T2> TaggedUnion<T1, T2> one(T1 one) {
        return new TaggedUnion<>(present(one), null);
    }

    /** A record of the second stream. */
    public static <T1, T2> TaggedUnion<T1, T2> two(T2 two) {
        return new TaggedUnion<>(null, present(two));
    }

    /** Whether the record is of the first stream. */
    public boolean isOne() {
        return one != null;
    }

    /** Whether the record is of the second stream. */
    public boolean isTwo() {
        return two != null;
    }

    /** The record, or null if it is of the second stream. */
    public @Nullable T1 getOne() {
        return one;
    }

    /** The record, or null if it is of the first stream. */
    public @Nullable T2 getTwo() {
        return two;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TaggedUnion<?, ?> union
                && Objects.equals(one, union.one)
                && Objects.equals(two, union.two);
    }

    @Override
    public int hashCode() {
        return Objects.hash(one, two);
    }

    @Override
    public String toString() {
        return isOne() ? "one(" + one + ")" : "two(" + two + ")";
    }

    private static <T> T present(T record) {
        return requireNonNull(record, "A null record cannot be joined or co-grouped. Filter such records out.");
    }
}
