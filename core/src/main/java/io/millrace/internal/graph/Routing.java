package io.millrace.internal.graph;

import io.millrace.functions.KeySelector;
import io.millrace.functions.Partitioner;
import io.millrace.internal.keys.Keying;
import java.io.Serializable;

/** Which of the consumer's subtasks each record of an edge goes to. */
public sealed interface Routing extends Serializable {
    /** The ways that do not look at the record. */
    enum Fixed implements Routing {
        /** To the subtask of the same index. */
        FORWARD,
        /** To all in turn. */
        REBALANCE,
        /** To each of the producer's own share of the subtasks in turn. */
        RESCALE,
        /** To one at random. */
        SHUFFLE,
        /** To all. */
        BROADCAST,
        /** To the first. */
        GLOBAL
    }

    /** To the subtask that owns the key's group. */
    record ByKey(Keying<?> keying) implements Routing {}

    /**
     * To the subtask that a user's function picks.
     *
     * @param <T> the type of the records
     * @param <K> what the partitioner decides by
     */
    record Custom<T, K>(Partitioner<K> partitioner, KeySelector<T, K> selector) implements Routing {}
}
