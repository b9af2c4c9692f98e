package io.millrace.internal.wiring;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.codec.Copier;
import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Stage;
import java.lang.invoke.MethodHandles;

/** Copies mutable records, so that no two operators share one. For an immutable one it costs a class comparison. */
final class Isolation<T> extends Stage<T, T> {
    private final CodecRegistry codecs;
    private final Copier copier;
    private Class<?> immutableType = Void.class;

    Isolation(OperatorContext context, CodecRegistry codecs, Output<T> out) {
        super(context, out);
        this.codecs = codecs;
        this.copier = new Copier(codecs);
    }

    static <T> Output<T> create(OperatorContext context, CodecRegistry codecs, Output<T> out) {
        return Fusion.copy(MethodHandles.lookup(), context, codecs, out);
    }

    @Override
    public void record(T value, long timestamp) {
        out.record(value == null || value.getClass() == immutableType ? value : copy(value), timestamp);
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }

    @SuppressWarnings("ReferenceEquality")
    private T copy(T value) {
        try {
            T copy = requireNonNull(copier.copy(value));
            if (copy == value && immutableType == Void.class && codecs.isImmutable(value.getClass())) {
                immutableType = value.getClass();
            }
            return copy;
        } catch (Throwable e) {
            throw context.fail(e);
        }
    }
}
