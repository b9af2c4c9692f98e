package io.millrace.stream;

/**
 * A bounded stream in which each key, or else each subtask, is one window that fires at the end of the input.
 *
 * @param <T> the type of the records
 */
public final class PartitionWindowedStream<T> {
    final DataStream<T> input;

    PartitionWindowedStream(DataStream<T> input) {
        this.input = input;
    }
}
