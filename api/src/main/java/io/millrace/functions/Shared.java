package io.millrace.functions;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A handle through which all copies of a function reach one live object, such as a cache or a metrics registry.
 *
 * <p>When the engine copies a function it passes these handles by reference, so the object need not be serializable.
 * Several subtasks may use it at once, so it must then be thread-safe. It is not state: it is never saved or rolled
 * back.
 *
 * @param <T> the type of the object
 */
public final class Shared<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable T object;

    private Shared(T object) {
        this.object = object;
    }

    /** Returns a handle to {@code object}, which must not be null. */
    public static <T> Shared<T> of(T object) {
        return new Shared<>(Objects.requireNonNull(object, "A shared object must not be null."));
    }

    /**
     * Returns the object.
     *
     * @throws IllegalStateException if this handle was read back from bytes, which never hold the object
     */
    public T get() {
        if (object == null) {
            throw leftBehind();
        }
        return object;
    }

    private static IllegalStateException leftBehind() {
        return new IllegalStateException("This Shared handle was serialized, which leaves its object behind. "
                + "Keep the handle in a field of a function that runs in this JVM, not in state or in bytes.");
    }
}
