package io.millrace.internal.operators;

import io.millrace.io.SinkFunction;
import java.util.function.Consumer;

/**
 * Hands each record to a live object of the application. It is never copied.
 *
 * @param <T> the type of the records
 */
public record ForEachSink<T>(Consumer<? super T> consumer) implements SinkFunction<T> {
    @Override
    public void invoke(T value, Context context) {
        consumer.accept(value);
    }
}
