package io.millrace.internal.codec;

import java.lang.invoke.MethodType;

/** Small facts about classes. */
final class Classes {
    private Classes() {}

    static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getPlatformClassLoader();
    }

    /** Whether this is an enum, or the class of an enum constant that has a body. */
    static boolean isEnum(Class<?> type) {
        return type != Enum.class && Enum.class.isAssignableFrom(type);
    }

    static Class<?> enumOf(Class<?> type) {
        return type.isEnum() ? type : type.getSuperclass();
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    static Class<?> unboxed(Class<?> type) {
        return isJdk(type) ? MethodType.methodType(type).unwrap().returnType() : type;
    }

    static int widthOf(Class<?> primitive) {
        if (primitive == long.class || primitive == double.class) {
            return Long.BYTES;
        }
        if (primitive == int.class || primitive == float.class) {
            return Integer.BYTES;
        }
        return primitive == short.class || primitive == char.class ? Short.BYTES : Byte.BYTES;
    }

    static boolean overridesHashCode(Class<?> type) {
        try {
            return type.isRecord() || type.getMethod("hashCode").getDeclaringClass() != Object.class;
        } catch (NoSuchMethodException onlyForInterfaces) {
            return false;
        }
    }

    /** A name such as readLong. */
    static String methodFor(String verb, Class<?> primitive) {
        StringBuilder name = new StringBuilder(verb).append(primitive.getName());
        name.setCharAt(verb.length(), Character.toUpperCase(name.charAt(verb.length())));
        return name.toString();
    }

    static String shortName(Class<?> type) {
        return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
    }
}
