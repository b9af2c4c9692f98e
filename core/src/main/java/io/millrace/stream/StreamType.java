package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.reflect.FunctionTypes;
import io.millrace.types.TypeInformation;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is known of a stream's type. Nothing depends on it but early checks, so it is worked out only on demand. */
final class StreamType<T> {
    private final Supplier<Class<?>> inferred;
    private @Nullable TypeInformation<T> known;

    private StreamType(Supplier<Class<?>> inferred) {
        this.inferred = inferred;
    }

    static <T> StreamType<T> unknown() {
        return new StreamType<>(() -> Object.class);
    }

    static <T> StreamType<T> of(TypeInformation<T> type) {
        StreamType<T> hinted = unknown();
        hinted.hint(type);
        return hinted;
    }

    /** The type that a function gives for one of the type parameters of its interface. */
    static <T> StreamType<T> ofResult(Object function, Class<?> genericBase, int index) {
        requireNonNull(function, "function");
        return new StreamType<>(() -> FunctionTypes.result(function, genericBase, index));
    }

    static <T> StreamType<T> ofElements(List<T> elements) {
        return new StreamType<>(() -> {
            Class<?> first = elements.isEmpty() ? Object.class : elements.get(0).getClass();
            return elements.stream().allMatch(element -> element.getClass() == first) ? first : Object.class;
        });
    }

    /** The same type for another stream, which may be given a hint of its own. */
    StreamType<T> derived() {
        return new StreamType<>(this::typeClass);
    }

    void hint(TypeInformation<T> type) {
        known = requireNonNull(type, "type");
    }

    @SuppressWarnings("unchecked")
    TypeInformation<T> get() {
        if (known == null) {
            known = TypeInformation.of((Class<T>) inferred.get());
        }
        return known;
    }

    Class<?> typeClass() {
        return get().getTypeClass();
    }
}
