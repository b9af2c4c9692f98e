package io.millrace.kafka;

import io.millrace.io.SerializationSchema;
import java.io.Serializable;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Turns an element into a Kafka record. Each subtask works on a copy of its own. An exactly-once sink calls it when it
 * commits, and again for the same element if it has to retry.
 *
 * @param <T> the type of the elements
 */
@FunctionalInterface
public interface KafkaRecordSerializationSchema<T> extends Serializable {
    /** Begins a schema that is put together from a topic, a value's schema and optional parts. */
    static <T> KafkaRecordSerializationSchemaBuilder<T> builder() {
        return new KafkaRecordSerializationSchemaBuilder<>();
    }

    /** Prepares this copy, before its first element. */
    default void open(SerializationSchema.InitializationContext context, KafkaSinkContext sinkContext)
            throws Exception {}

    /**
     * Returns the element's record, or null to leave the element out.
     *
     * @param timestamp the element's event time, or null if it has none
     */
    @Nullable
    ProducerRecord<byte[], byte[]> serialize(T element, KafkaSinkContext context, @Nullable Long timestamp);

    /** What a schema may ask of its sink. This interface is not for users to implement. */
    interface KafkaSinkContext {
        /** Returns the subtask's index. */
        int getParallelInstanceId();

        /** Returns the sink's parallelism. */
        int getNumberOfParallelInstances();

        /** Returns a topic's partitions, in order. They are looked up once each time that the subtask starts. */
        int[] getPartitionsForTopic(String topic);
    }
}
