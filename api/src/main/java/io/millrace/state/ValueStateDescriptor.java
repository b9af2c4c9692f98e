package io.millrace.state;

import io.millrace.internal.reflect.GenericTypes;
import io.millrace.types.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * Names a {@link ValueState}.
 *
 * @param <T> the type of the value
 */
public class ValueStateDescriptor<T> extends StateDescriptor<ValueState<T>, T> {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("serial") // The descriptor is serializable if its default is.
    private final @Nullable T defaultValue;

    /** Describes state whose type is learnt from its values. */
    public ValueStateDescriptor(String name) {
        this(name, GenericTypes.<T>unknown());
    }

    /** Describes state of the given class. */
    public ValueStateDescriptor(String name, Class<T> typeClass) {
        this(name, TypeInformation.of(typeClass));
    }

    /** Describes state of the given type. */
    public ValueStateDescriptor(String name, TypeInformation<T> typeInfo) {
        this(name, typeInfo, null);
    }

    /**
     * Describes state of the given class that reads as {@code defaultValue} while it is empty.
     *
     * @deprecated Leave the default out, and test {@link ValueState#value} for null.
     */
    @Deprecated
    public ValueStateDescriptor(String name, Class<T> typeClass, @Nullable T defaultValue) {
        this(name, TypeInformation.of(typeClass), defaultValue);
    }

    /**
     * Describes state of the given type that reads as {@code defaultValue} while it is empty.
     *
     * @deprecated Leave the default out, and test {@link ValueState#value} for null.
     */
    @Deprecated
    public ValueStateDescriptor(String name, TypeInformation<T> typeInfo, @Nullable T defaultValue) {
        super(name, typeInfo);
        this.defaultValue = defaultValue;
    }

    /** Returns the default as it was given, or null if there is none. Empty state reads as a copy of it. */
    public @Nullable T getDefaultValue() {
        return defaultValue;
    }
}
