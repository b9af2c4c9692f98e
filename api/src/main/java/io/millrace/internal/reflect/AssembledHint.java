package io.millrace.internal.reflect;

import io.millrace.types.TypeHint;
import io.millrace.types.TypeInformation;
import java.util.List;

/**
 * A hint built from parts. It lets other packages create a {@link TypeInformation} with type arguments, though that
 * class has no public constructor.
 */
public final class AssembledHint<T> extends TypeHint<T> {
    private final Class<?> typeClass;
    private final List<TypeInformation<?>> typeArguments;

    AssembledHint(Class<?> typeClass, List<TypeInformation<?>> typeArguments) {
        this.typeClass = typeClass;
        this.typeArguments = typeArguments;
    }

    public Class<?> typeClass() {
        return typeClass;
    }

    public List<TypeInformation<?>> typeArguments() {
        return typeArguments;
    }
}
