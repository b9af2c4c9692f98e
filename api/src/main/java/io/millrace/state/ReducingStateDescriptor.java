package io.millrace.state;

import io.millrace.functions.ReduceFunction;
import io.millrace.functions.RichFunction;
import io.millrace.internal.reflect.GenericTypes;
import io.millrace.types.TypeInformation;
import java.util.Objects;

/**
 * Names a {@link ReducingState}. A {@link RichFunction} is refused with an {@link UnsupportedOperationException}, as
 * nothing would open it.
 *
 * @param <T> the type of the values
 */
public class ReducingStateDescriptor<T> extends StateDescriptor<ReducingState<T>, T> {
    private static final long serialVersionUID = 1L;

    private final ReduceFunction<T> reduceFunction;

    /** Describes state whose type is learnt from its values. */
    public ReducingStateDescriptor(String name, ReduceFunction<T> reduceFunction) {
        this(name, reduceFunction, GenericTypes.<T>unknown());
    }

    /** Describes state of the given class. */
    public ReducingStateDescriptor(String name, ReduceFunction<T> reduceFunction, Class<T> typeClass) {
        this(name, reduceFunction, TypeInformation.of(typeClass));
    }

    /** Describes state of the given type. */
    public ReducingStateDescriptor(String name, ReduceFunction<T> reduceFunction, TypeInformation<T> typeInfo) {
        super(name, typeInfo);
        if (reduceFunction instanceof RichFunction) {
            throw new UnsupportedOperationException("The function of reducing state '" + name
                    + "' is a RichFunction, which state never opens. Use a plain ReduceFunction.");
        }
        this.reduceFunction = Objects.requireNonNull(reduceFunction, "The reduce function must not be null.");
    }

    /** Returns the function that combines the stored value with an added one. */
    public ReduceFunction<T> getReduceFunction() {
        return reduceFunction;
    }
}
