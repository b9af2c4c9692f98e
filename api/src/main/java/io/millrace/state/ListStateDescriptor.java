package io.millrace.state;

import io.millrace.internal.reflect.GenericTypes;
import io.millrace.types.TypeInformation;
import java.util.List;

/**
 * Names a {@link ListState}.
 *
 * @param <T> the type of the elements
 */
public class ListStateDescriptor<T> extends StateDescriptor<ListState<T>, List<T>> {
    private static final long serialVersionUID = 1L;

    /** Describes a list whose element type is learnt from its elements. */
    public ListStateDescriptor(String name) {
        this(name, GenericTypes.<T>unknown());
    }

    /** Describes a list with elements of the given class. */
    public ListStateDescriptor(String name, Class<T> elementTypeClass) {
        this(name, TypeInformation.of(elementTypeClass));
    }

    /** Describes a list with elements of the given type. */
    public ListStateDescriptor(String name, TypeInformation<T> elementTypeInfo) {
        super(name, GenericTypes.parameterized(List.class, elementTypeInfo));
    }
}
