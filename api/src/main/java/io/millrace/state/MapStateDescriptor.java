package io.millrace.state;

import io.millrace.internal.reflect.GenericTypes;
import io.millrace.types.TypeInformation;
import java.util.Map;

/**
 * Names a {@link MapState}.
 *
 * @param <UK> the type of the map's keys
 * @param <UV> the type of the map's values
 */
public class MapStateDescriptor<UK, UV> extends StateDescriptor<MapState<UK, UV>, Map<UK, UV>> {
    private static final long serialVersionUID = 1L;

    /** Describes a map whose types are learnt from its entries. */
    public MapStateDescriptor(String name) {
        this(name, GenericTypes.<UK>unknown(), GenericTypes.<UV>unknown());
    }

    /** Describes a map with keys and values of the given classes. */
    public MapStateDescriptor(String name, Class<UK> keyClass, Class<UV> valueClass) {
        this(name, TypeInformation.of(keyClass), TypeInformation.of(valueClass));
    }

    /** Describes a map with keys and values of the given types. */
    public MapStateDescriptor(String name, TypeInformation<UK> keyTypeInfo, TypeInformation<UV> valueTypeInfo) {
        super(name, GenericTypes.parameterized(Map.class, keyTypeInfo, valueTypeInfo));
    }
}
