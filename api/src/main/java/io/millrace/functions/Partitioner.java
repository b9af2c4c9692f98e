package io.millrace.functions;

/**
 * Chooses the subtask that a record goes to, for {@code partitionCustom}.
 *
 * @param <K> the type of the key that it decides by
 */
@FunctionalInterface
public interface Partitioner<K> extends Function {
    /** The subtask's index, from 0 to {@code numPartitions - 1}. */
    int partition(K key, int numPartitions);
}
