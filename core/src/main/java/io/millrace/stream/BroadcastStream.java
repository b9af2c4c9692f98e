package io.millrace.stream;

import io.millrace.state.MapStateDescriptor;
import io.millrace.types.TypeInformation;
import java.util.List;

/**
 * A stream that every subtask sees whole, with the states that it may write. Pass it to {@code connect}.
 *
 * @param <T> the type of the records
 */
public final class BroadcastStream<T> {
    final DataStream<T> stream;
    private final List<MapStateDescriptor<?, ?>> descriptors;

    BroadcastStream(DataStream<T> stream, List<MapStateDescriptor<?, ?>> descriptors) {
        this.stream = stream;
        this.descriptors = descriptors;
    }

    /** What is known of the records' type. */
    public TypeInformation<T> getType() {
        return stream.getType();
    }

    /** The states that a function on this stream can ask for. */
    public List<MapStateDescriptor<?, ?>> getBroadcastStateDescriptors() {
        return descriptors;
    }

    /** The environment that the stream belongs to. */
    public StreamExecutionEnvironment getEnvironment() {
        return stream.environment;
    }
}
