package io.millrace.io;

import java.io.Serializable;

/**
 * Turns a value into the bytes of a message. Each subtask works on a copy of its own.
 *
 * @param <T> the type of the values
 */
@FunctionalInterface
public interface SerializationSchema<T> extends Serializable {
    /** Prepares this copy, before its first value. */
    default void open(InitializationContext context) throws Exception {}

    /** Returns the value's bytes, which the caller may keep. */
    byte[] serialize(T element);

    /** What a schema may ask for when it is opened. This interface is not for users to implement. */
    interface InitializationContext {
        /** Returns the loader of the job's own classes. */
        ClassLoader getUserCodeClassLoader();
    }
}
