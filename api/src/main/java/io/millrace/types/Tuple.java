package io.millrace.types;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of public, mutable fields named {@code f0}, {@code f1} and so on, any of which may be null. Tuples are
 * equal if they have the same arity and equal fields.
 */
@SuppressWarnings("TypeParameterUnusedInFormals") // These are Flink's signatures.
public abstract class Tuple implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The number of fields in the largest tuple class. */
    public static final int MAX_ARITY = 25;

    /**
     * Returns a tuple of null fields.
     *
     * @throws IllegalArgumentException unless the arity is from 0 to {@link #MAX_ARITY}
     */
    public static Tuple newInstance(int arity) {
        return TupleFactory.create(arity);
    }

    /**
     * Returns the class of the tuples with that many fields.
     *
     * @throws IllegalArgumentException unless the arity is from 0 to {@link #MAX_ARITY}
     */
    public static Class<? extends Tuple> getTupleClass(int arity) {
        return newInstance(arity).getClass();
    }

    /** Returns the number of fields. */
    public abstract int getArity();

    /**
     * Returns the field at {@code pos}, counted from 0.
     *
     * @throws IndexOutOfBoundsException if there is no such field
     */
    public abstract <T> @Nullable T getField(int pos);

    /**
     * Returns the field at {@code pos}, counted from 0.
     *
     * @throws IndexOutOfBoundsException if there is no such field
     * @throws NullPointerException if the field is null
     */
    public <T> T getFieldNotNull(int pos) {
        T field = getField(pos);
        if (field == null) {
            throw new NullPointerException("Field " + pos + " of the tuple " + this + " is null.");
        }
        return field;
    }

    /**
     * Sets the field at {@code pos}, counted from 0. The value's type is not checked.
     *
     * @throws IndexOutOfBoundsException if there is no such field
     */
    public abstract <T> void setField(@Nullable T value, int pos);

    /** Returns a tuple that refers to the same values: a shallow copy. */
    public abstract <T extends Tuple> T copy();

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Tuple tuple) || getArity() != tuple.getArity()) {
            return false;
        }
        for (int pos = 0; pos < getArity(); pos++) {
            if (!Objects.equals(getField(pos), tuple.getField(pos))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int pos = 0; pos < getArity(); pos++) {
            hash = 31 * hash + Objects.hashCode(getField(pos));
        }
        return hash;
    }

    /** Returns the fields as in {@code (a,1,[2, 3])}, with arrays spelled out. */
    @Override
    public String toString() {
        StringJoiner fields = new StringJoiner(",", "(", ")");
        for (int pos = 0; pos < getArity(); pos++) {
            // Wrapping lets deepToString handle null and every kind of array.
            String bracketed = Arrays.deepToString(new Object[] {getField(pos)});
            fields.add(bracketed.substring(1, bracketed.length() - 1));
        }
        return fields.toString();
    }

    final IndexOutOfBoundsException noSuchField(int pos) {
        return new IndexOutOfBoundsException("A Tuple" + getArity() + " has no field at position " + pos + ".");
    }
}
