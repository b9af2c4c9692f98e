package io.millrace.io;

import io.millrace.functions.Collector;
import io.millrace.types.TypeInformation;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of a message into a value. Each subtask works on a copy of its own.
 *
 * @param <T> the type of the values
 */
@FunctionalInterface
public interface DeserializationSchema<T> extends Serializable {
    /** Prepares this copy, before its first message. */
    default void open(InitializationContext context) throws Exception {}

    /** Returns the message's value, or null to leave the message out. */
    @Nullable
    T deserialize(byte[] message) throws IOException;

    /** Emits any number of values for a message. By default it emits what the other form returns, unless null. */
    default void deserialize(byte[] message, Collector<T> out) throws IOException {
        T value = deserialize(message);
        if (value != null) {
            out.collect(value);
        }
    }

    /** Is accepted for code that was written for Flink. Like Flink's {@code KafkaSource}, no source asks it. */
    default boolean isEndOfStream(T nextElement) {
        return false;
    }

    /** A hint of the values' type, or null. None is needed. */
    default @Nullable TypeInformation<T> getProducedType() {
        return null;
    }

    /** What a schema may ask for when it is opened. This interface is not for users to implement. */
    interface InitializationContext {
        /** Returns the loader of the job's own classes. */
        ClassLoader getUserCodeClassLoader();
    }
}
