package io.millrace.types;

import io.millrace.internal.reflect.AssembledHint;
import io.millrace.internal.reflect.GenericTypes;
import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A class and its type arguments. It is a plain hint, accepted where Flink takes one and never required.
 *
 * @param <T> the type that is described
 */
public final class TypeInformation<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Class<T> typeClass;

    @SuppressWarnings("serial") // List.copyOf gives a serializable list.
    private final List<TypeInformation<?>> typeArguments;

    @SuppressWarnings("unchecked") // The class of a primitive has the type of its box: long.class is a Class<Long>.
    private TypeInformation(Class<?> typeClass, List<TypeInformation<?>> typeArguments) {
        this.typeClass = (Class<T>)
                (typeClass.isPrimitive()
                        ? MethodType.methodType(typeClass).wrap().returnType()
                        : typeClass);
        this.typeArguments = List.copyOf(typeArguments);
    }

    /** Describes a class, without type arguments. A primitive class becomes its box. */
    public static <T> TypeInformation<T> of(Class<T> typeClass) {
        return new TypeInformation<>(Objects.requireNonNull(typeClass, "The class must not be null."), List.of());
    }

    /** Describes the type that a hint captures, with its type arguments. */
    public static <T> TypeInformation<T> of(TypeHint<T> typeHint) {
        if (typeHint instanceof AssembledHint<T> assembled) {
            return new TypeInformation<>(assembled.typeClass(), assembled.typeArguments());
        }
        return GenericTypes.argument(typeHint.getClass(), TypeHint.class, 0);
    }

    /** Returns the erased class, which is never primitive. {@code Object} stands for a type that is not known. */
    public Class<T> getTypeClass() {
        return typeClass;
    }

    /**
     * Returns the type arguments in an unmodifiable list, which is empty if the class has none or none were given. An
     * array type has those of its elements.
     */
    public List<TypeInformation<?>> getTypeArguments() {
        return typeArguments;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypeInformation<?> type
                && typeClass == type.typeClass
                && typeArguments.equals(type.typeArguments);
    }

    @Override
    public int hashCode() {
        return 31 * typeClass.getName().hashCode() + typeArguments.hashCode();
    }

    /** Returns the type as it is written in Java, such as {@code Map<String, List<Long>>}. */
    @Override
    public String toString() {
        return describe(typeClass);
    }

    private String describe(Class<?> type) {
        if (type.isArray()) {
            return describe(type.getComponentType()) + "[]";
        }
        StringJoiner arguments = new StringJoiner(", ", "<", ">").setEmptyValue("");
        for (TypeInformation<?> argument : typeArguments) {
            arguments.add(argument.toString());
        }
        return type.getSimpleName() + arguments;
    }
}
