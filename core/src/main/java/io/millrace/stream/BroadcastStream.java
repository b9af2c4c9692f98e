package io.millrace.stream;

import io.millrace.state.MapStateDescriptor;
import java.util.List;

/**
 * A stream that every subtask sees whole, with the states that it may write.
 *
 * @param <T> the type of the records
 */
public final class BroadcastStream<T> {
    final DataStream<T> stream;
    final List<MapStateDescriptor<?, ?>> descriptors;

    BroadcastStream(DataStream<T> stream, List<MapStateDescriptor<?, ?>> descriptors) {
        this.stream = stream;
        this.descriptors = descriptors;
    }
}
