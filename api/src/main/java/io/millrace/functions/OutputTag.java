package io.millrace.functions;

import io.millrace.internal.reflect.GenericTypes;
import io.millrace.types.TypeInformation;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Names a side output. Tags with the same id are equal, and name the same output of an operator.
 *
 * @param <T> the type of the side output's elements
 */
public class OutputTag<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String id;
    private final TypeInformation<T> typeInfo;

    /** Creates a tag with a non-empty id. An anonymous subclass supplies the type, which is never required. */
    public OutputTag(String id) {
        this.id = checked(id);
        this.typeInfo = GenericTypes.argument(getClass(), OutputTag.class, 0);
    }

    /** Creates a tag with a non-empty id and a type. */
    public OutputTag(String id, TypeInformation<T> typeInfo) {
        this.id = checked(id);
        this.typeInfo = Objects.requireNonNull(typeInfo, "An OutputTag's type must not be null. Leave it out.");
    }

    private static String checked(String id) {
        if (Objects.requireNonNull(id, "An OutputTag's id must not be null.").isEmpty()) {
            throw new IllegalArgumentException("An OutputTag's id must not be empty. Name the side output.");
        }
        return id;
    }

    /** Returns the name of the side output. */
    public String getId() {
        return id;
    }

    /** Returns the type that was given, or else the one that a subclass declares, or else {@code Object}. */
    public TypeInformation<T> getTypeInfo() {
        return typeInfo;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof OutputTag<?> tag && id.equals(tag.id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return "OutputTag(" + typeInfo + ", " + id + ")";
    }
}
