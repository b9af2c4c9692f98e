package io.millrace.internal.wiring;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.MapFunction;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Copier;
import io.millrace.internal.flow.Fusion;
import java.lang.invoke.MethodHandles;

/** Copies mutable records, so that no two operators share one. For an immutable one it costs a class comparison. */
final class Isolation<T> implements MapFunction<T, T> {
    private static final long serialVersionUID = 1L;

    private final transient CodecRegistry codecs;
    private final transient Copier copier;
    private Class<?> immutableType = Void.class;

    Isolation(CodecRegistry codecs) {
        this.codecs = codecs;
        this.copier = new Copier(codecs);
    }

    static <T> MapFunction<T, T> create(CodecRegistry codecs) {
        return Fusion.copy(MethodHandles.lookup(), codecs);
    }

    @Override
    public T map(T value) {
        return value == null || value.getClass() == immutableType ? value : copy(value);
    }

    @SuppressWarnings("ReferenceEquality")
    private T copy(T value) {
        T copy = requireNonNull(copier.copy(value));
        if (copy == value && immutableType == Void.class && codecs.isImmutable(value.getClass())) {
            immutableType = value.getClass();
        }
        return copy;
    }
}
