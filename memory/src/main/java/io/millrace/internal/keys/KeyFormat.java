package io.millrace.internal.keys;

/** How an operator holds its keys. It is chosen from the key's declared type, and changes no result. */
public enum KeyFormat {
    /** In one word. */
    LONG,
    /** In one word. */
    INTEGER,
    /** As encoded bytes, which suits every key. */
    ENCODED;

    public static KeyFormat of(Class<?> declaredType) {
        return declaredType == Long.class ? LONG : declaredType == Integer.class ? INTEGER : ENCODED;
    }
}
