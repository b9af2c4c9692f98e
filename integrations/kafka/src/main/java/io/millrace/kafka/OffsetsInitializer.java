package io.millrace.kafka;

import io.millrace.internal.kafka.source.StockOffsets;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.TopicPartition;

/**
 * Chooses where each partition starts or stops. It counts only when a job starts afresh: from then on, the offsets are
 * the job's own. A partition that appears later starts at its beginning.
 */
@FunctionalInterface
@SuppressWarnings("deprecation") // Flink's signatures have Kafka's OffsetResetStrategy.
public interface OffsetsInitializer extends Serializable {
    /** The oldest record that Kafka still has. */
    static OffsetsInitializer earliest() {
        return new StockOffsets.Given(Map.of(), false, OffsetResetStrategy.EARLIEST);
    }

    /** The end of each partition. For a source of committed records, that is where the first open transaction is. */
    static OffsetsInitializer latest() {
        return new StockOffsets.Given(Map.of(), false, OffsetResetStrategy.LATEST);
    }

    /** The first record with at least this timestamp, in epoch milliseconds, or the end if there is none. */
    static OffsetsInitializer timestamp(long timestamp) {
        return new StockOffsets.AtTime(timestamp);
    }

    /** The group's offsets. It is an error if a partition has none. */
    static OffsetsInitializer committedOffsets() {
        return committedOffsets(OffsetResetStrategy.NONE);
    }

    /** The group's offsets, and for a partition that has none, what {@code otherwise} says. */
    static OffsetsInitializer committedOffsets(OffsetResetStrategy otherwise) {
        return new StockOffsets.Given(Map.of(), true, otherwise);
    }

    /** These offsets. Another partition takes the group's offset if there is one, and else its earliest. */
    static OffsetsInitializer offsets(Map<TopicPartition, Long> offsets) {
        return offsets(offsets, OffsetResetStrategy.EARLIEST);
    }

    /** These offsets. Another partition takes the group's offset if there is one, and else {@code otherwise}. */
    static OffsetsInitializer offsets(Map<TopicPartition, Long> offsets, OffsetResetStrategy otherwise) {
        return new StockOffsets.Given(offsets, true, otherwise);
    }

    /** Returns offsets, of 0 or more, for any of the partitions. */
    Map<TopicPartition, Long> getPartitionOffsets(
            Collection<TopicPartition> partitions, PartitionOffsetsRetriever retriever);

    /** What holds for a partition that gets no offset. It never applies to an offset that Kafka no longer has. */
    default OffsetResetStrategy getAutoOffsetResetStrategy() {
        return OffsetResetStrategy.NONE;
    }

    /**
     * Asks the brokers. A partition without an answer is left out of a result. This interface is not for users to
     * implement.
     */
    interface PartitionOffsetsRetriever {
        /** Returns the offsets of the source's group, or none if it has no group. */
        Map<TopicPartition, Long> committedOffsets(Collection<TopicPartition> partitions);

        /** Returns the offsets after the last records that the source could read now. */
        Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions);

        /** Returns the oldest offsets. */
        Map<TopicPartition, Long> beginningOffsets(Collection<TopicPartition> partitions);

        /** Returns the first record of each partition that has at least the given timestamp. */
        Map<TopicPartition, OffsetAndTimestamp> offsetsForTimes(Map<TopicPartition, Long> timestamps);
    }
}
