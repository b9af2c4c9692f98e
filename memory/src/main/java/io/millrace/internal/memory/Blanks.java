package io.millrace.internal.memory;

import static org.agrona.UnsafeAccess.UNSAFE;

/** Makes objects without calling a constructor. */
public final class Blanks {
    private Blanks() {}

    /** An object of a concrete class, whose fields are all zero or null. */
    public static Object of(Class<?> type) {
        try {
            return UNSAFE.allocateInstance(type);
        } catch (InstantiationException e) {
            throw new IllegalArgumentException(type + " has no objects", e);
        }
    }
}
