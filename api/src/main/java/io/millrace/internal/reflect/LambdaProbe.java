package io.millrace.internal.reflect;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import org.jspecify.annotations.Nullable;

/**
 * Gets a lambda's description without access to its class. Serialization offers the description to
 * {@link #replaceObject}, which keeps it and has null written instead, so captured values are never visited.
 */
final class LambdaProbe extends ObjectOutputStream {
    private @Nullable SerializedLambda lambda;

    private LambdaProbe() throws IOException {
        super(OutputStream.nullOutputStream());
        enableReplaceObject(true);
    }

    /** Returns null unless the function is a serializable lambda or method reference. */
    static @Nullable SerializedLambda describe(Object function) {
        if (!function.getClass().isSynthetic() || !(function instanceof Serializable)) {
            return null;
        }
        try (LambdaProbe probe = new LambdaProbe()) {
            probe.writeObject(function);
            return probe.lambda;
        } catch (IOException e) {
            // Only the writeReplace of some other generated class can fail here.
            return null;
        }
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
        if (object instanceof SerializedLambda description) {
            lambda = description;
        }
        return null;
    }
}
