package io.millrace.kafka;

import io.millrace.io.SinkFunction;

/**
 * Writes a stream to Kafka. Give it to {@code sinkTo}.
 *
 * <pre>{@code
 * KafkaSink<String> sink = KafkaSink.<String>builder()
 *         .setBootstrapServers("localhost:9092")
 *         .setRecordSerializer(KafkaRecordSerializationSchema.builder()
 *                 .setTopic("totals")
 *                 .setValueSerializationSchema(new SimpleStringSchema())
 *                 .build())
 *         .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
 *         .build();
 * }</pre>
 *
 * <p>This interface is not for users to implement.
 *
 * @param <IN> the type of the stream's elements
 */
public interface KafkaSink<IN> extends SinkFunction<IN> {
    /** Begins a sink. */
    static <IN> KafkaSinkBuilder<IN> builder() {
        return new KafkaSinkBuilder<>();
    }
}
