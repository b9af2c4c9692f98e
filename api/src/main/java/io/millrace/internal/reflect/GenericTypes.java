package io.millrace.internal.reflect;

import io.millrace.types.TypeInformation;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Builds {@link TypeInformation} from parts and from generic declarations. The caller vouches for {@code T}. */
public final class GenericTypes {
    private GenericTypes() {}

    /** Returns {@code Object}, which stands for a type that is not known. */
    public static <T> TypeInformation<T> unknown() {
        return parameterized(Object.class);
    }

    public static <T> TypeInformation<T> parameterized(Class<?> typeClass, TypeInformation<?>... arguments) {
        for (TypeInformation<?> argument : arguments) {
            Objects.requireNonNull(argument, "A type argument must not be null.");
        }
        return assemble(typeClass, List.of(arguments));
    }

    public static <T> TypeInformation<T> arrayOf(TypeInformation<?> element) {
        return assemble(element.getTypeClass().arrayType(), element.getTypeArguments());
    }

    /** Returns what {@code subclass} binds to a type parameter of {@code genericBase}, or else {@link #unknown}. */
    public static <T> TypeInformation<T> argument(Class<?> subclass, Class<?> genericBase, int index) {
        TypeVariable<?> parameter = genericBase.getTypeParameters()[index];
        try {
            TypeInformation<?> bound = resolve(parameter, bindingsAt(genericBase, subclass, Map.of()));
            return assemble(bound.getTypeClass(), bound.getTypeArguments());
        } catch (TypeNotPresentException e) {
            // A signature may name a class that is absent at run time, and that running the code never needs.
            return unknown();
        }
    }

    /**
     * Climbs from {@code type} to {@code base}. Each step resolves the supertype's arguments into a fresh map, so a
     * variable that appears in its own binding cannot cause a loop.
     */
    private static Map<Type, TypeInformation<?>> bindingsAt(
            Class<?> base, Class<?> type, Map<Type, TypeInformation<?>> bindings) {
        if (type == base) {
            return bindings;
        }
        List<Type> supertypes = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getGenericSuperclass() != null) {
            supertypes.add(type.getGenericSuperclass());
        }
        for (Type supertype : supertypes) {
            Class<?> erased = erase(supertype);
            if (base.isAssignableFrom(erased)) {
                return bindingsAt(base, erased, bind(supertype, bindings));
            }
        }
        return Map.of();
    }

    private static Map<Type, TypeInformation<?>> bind(Type supertype, Map<Type, TypeInformation<?>> scope) {
        Map<Type, TypeInformation<?>> bindings = new HashMap<>();
        for (Type type = supertype; type instanceof ParameterizedType generic; type = generic.getOwnerType()) {
            Type[] parameters = erase(generic).getTypeParameters();
            Type[] arguments = generic.getActualTypeArguments();
            for (int i = 0; i < parameters.length; i++) {
                bindings.put(parameters[i], resolve(arguments[i], scope));
            }
        }
        return bindings;
    }

    private static TypeInformation<?> resolve(Type type, Map<Type, TypeInformation<?>> scope) {
        if (type instanceof Class<?> plain) {
            return TypeInformation.of(plain);
        }
        if (type instanceof ParameterizedType generic) {
            List<TypeInformation<?>> arguments = new ArrayList<>();
            for (Type argument : generic.getActualTypeArguments()) {
                arguments.add(resolve(argument, scope));
            }
            return assemble(erase(generic), arguments);
        }
        if (type instanceof GenericArrayType array) {
            return arrayOf(resolve(array.getGenericComponentType(), scope));
        }
        if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0], scope);
        }
        return scope.getOrDefault(type, unknown());
    }

    private static Class<?> erase(Type classOrParameterized) {
        return (Class<?>)
                (classOrParameterized instanceof ParameterizedType generic
                        ? generic.getRawType()
                        : classOrParameterized);
    }

    private static <T> TypeInformation<T> assemble(Class<?> typeClass, List<TypeInformation<?>> arguments) {
        return TypeInformation.of(new AssembledHint<T>(typeClass, arguments));
    }
}
