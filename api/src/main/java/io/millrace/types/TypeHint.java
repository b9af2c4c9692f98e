package io.millrace.types;

import org.jspecify.annotations.Nullable;

/**
 * Captures a generic type through an anonymous subclass, as in {@code new TypeHint<List<String>>() {}}. A type variable
 * is captured as {@code Object}, and a wildcard as its upper bound. Hints of the same type are equal.
 *
 * @param <T> the type to capture
 */
public abstract class TypeHint<T> {
    /** Returns the captured type. */
    public TypeInformation<T> getTypeInfo() {
        return TypeInformation.of(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypeHint<?> hint && getTypeInfo().equals(hint.getTypeInfo());
    }

    @Override
    public int hashCode() {
        return getTypeInfo().hashCode();
    }

    @Override
    public String toString() {
        return "TypeHint: " + getTypeInfo();
    }
}
