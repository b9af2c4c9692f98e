package io.millrace.kafka;

import io.millrace.functions.OutputTag;
import io.millrace.io.PullSource;

/**
 * Reads Kafka topics, with one split, and so one watermark, for each partition. Give it to {@code fromSource}.
 *
 * <pre>{@code
 * KafkaSource<String> source = KafkaSource.<String>builder()
 *         .setBootstrapServers("localhost:9092")
 *         .setTopics("orders")
 *         .setValueOnlyDeserializer(new SimpleStringSchema())
 *         .build();
 * }</pre>
 *
 * <p>This interface is not for users to implement.
 *
 * @param <OUT> the type of the stream's elements
 */
public interface KafkaSource<OUT> extends PullSource<OUT, KafkaPartitionSplit> {
    /** The side output that gets the tombstones which a source of values alone leaves out. */
    OutputTag<UndecodableRecord> TOMBSTONES = new OutputTag<>("Kafka tombstones") {};

    /** Begins a source. */
    static <OUT> KafkaSourceBuilder<OUT> builder() {
        return new KafkaSourceBuilder<>();
    }
}
