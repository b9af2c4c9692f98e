package io.millrace.types;

import io.millrace.internal.reflect.GenericTypes;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Type hints under Flink's names. They are accepted so that Flink programs compile, and are never required. */
public final class Types {
    public static final TypeInformation<Void> VOID = TypeInformation.of(Void.class);
    public static final TypeInformation<String> STRING = TypeInformation.of(String.class);
    public static final TypeInformation<Byte> BYTE = TypeInformation.of(Byte.class);
    public static final TypeInformation<Boolean> BOOLEAN = TypeInformation.of(Boolean.class);
    public static final TypeInformation<Short> SHORT = TypeInformation.of(Short.class);
    public static final TypeInformation<Integer> INT = TypeInformation.of(Integer.class);
    public static final TypeInformation<Long> LONG = TypeInformation.of(Long.class);
    public static final TypeInformation<Float> FLOAT = TypeInformation.of(Float.class);
    public static final TypeInformation<Double> DOUBLE = TypeInformation.of(Double.class);
    public static final TypeInformation<Character> CHAR = TypeInformation.of(Character.class);
    public static final TypeInformation<BigDecimal> BIG_DEC = TypeInformation.of(BigDecimal.class);
    public static final TypeInformation<BigInteger> BIG_INT = TypeInformation.of(BigInteger.class);
    public static final TypeInformation<Instant> INSTANT = TypeInformation.of(Instant.class);
    public static final TypeInformation<LocalDate> LOCAL_DATE = TypeInformation.of(LocalDate.class);
    public static final TypeInformation<LocalTime> LOCAL_TIME = TypeInformation.of(LocalTime.class);
    public static final TypeInformation<LocalDateTime> LOCAL_DATE_TIME = TypeInformation.of(LocalDateTime.class);
    public static final TypeInformation<java.sql.Date> SQL_DATE = TypeInformation.of(java.sql.Date.class);
    public static final TypeInformation<java.sql.Time> SQL_TIME = TypeInformation.of(java.sql.Time.class);
    public static final TypeInformation<java.sql.Timestamp> SQL_TIMESTAMP =
            TypeInformation.of(java.sql.Timestamp.class);

    private Types() {}

    /** Describes the tuple with fields of the given types, of which there may be up to {@link Tuple#MAX_ARITY}. */
    public static <T extends Tuple> TypeInformation<T> TUPLE(TypeInformation<?>... types) {
        return GenericTypes.parameterized(Tuple.getTupleClass(types.length), types);
    }

    /** Describes a subclass of a tuple class, whose declaration gives the types of its fields. */
    public static <T extends Tuple> TypeInformation<T> TUPLE(Class<T> tupleSubclass) {
        return TypeInformation.of(tupleSubclass);
    }

    /** Describes a POJO or a record. */
    public static <T> TypeInformation<T> POJO(Class<T> pojoClass) {
        return TypeInformation.of(pojoClass);
    }

    /** Describes a POJO or a record. {@code fields} has no effect: field types come from the class or the values. */
    public static <T> TypeInformation<T> POJO(Class<T> pojoClass, Map<String, TypeInformation<?>> fields) {
        return TypeInformation.of(pojoClass);
    }

    /** Describes any class. To be stored it needs a derived or registered {@link Codec}, like every other type. */
    public static <T> TypeInformation<T> GENERIC(Class<T> genericClass) {
        return TypeInformation.of(genericClass);
    }

    /** Describes an enum. */
    public static <E extends Enum<E>> TypeInformation<E> ENUM(Class<E> enumType) {
        return TypeInformation.of(enumType);
    }

    /** Describes a list. */
    public static <E> TypeInformation<List<E>> LIST(TypeInformation<E> elementType) {
        return GenericTypes.parameterized(List.class, elementType);
    }

    /** Describes a set. */
    public static <E> TypeInformation<Set<E>> SET(TypeInformation<E> elementType) {
        return GenericTypes.parameterized(Set.class, elementType);
    }

    /** Describes a map. */
    public static <K, V> TypeInformation<Map<K, V>> MAP(TypeInformation<K> keyType, TypeInformation<V> valueType) {
        return GenericTypes.parameterized(Map.class, keyType, valueType);
    }

    /**
     * Describes an array of primitives: {@code int[]} for {@link #INT}.
     *
     * @throws IllegalArgumentException if the element type has no primitive form
     */
    public static TypeInformation<?> PRIMITIVE_ARRAY(TypeInformation<?> elementType) {
        Class<?> element =
                MethodType.methodType(elementType.getTypeClass()).unwrap().returnType();
        if (!element.isPrimitive() || element == void.class) {
            throw new IllegalArgumentException(elementType + " has no primitive array. Use Types.OBJECT_ARRAY.");
        }
        return TypeInformation.of(element.arrayType());
    }

    /** Describes an array of objects: {@code Integer[]} for {@link #INT}. */
    public static <E> TypeInformation<E[]> OBJECT_ARRAY(TypeInformation<E> elementType) {
        return GenericTypes.arrayOf(elementType);
    }
}
