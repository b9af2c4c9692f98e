package io.millrace.flink;

import io.millrace.config.RestartStrategy;
import io.millrace.functions.OpenContext;
import io.millrace.functions.RichMapFunction;
import io.millrace.io.DeliveryGuarantee;
import io.millrace.io.SimpleStringSchema;
import io.millrace.kafka.KafkaRecordSerializationSchema;
import io.millrace.kafka.KafkaSink;
import io.millrace.kafka.KafkaSource;
import io.millrace.kafka.OffsetsInitializer;
import io.millrace.metrics.Counter;
import io.millrace.stream.DataStream;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** The catalogue from Kafka to Kafka and files. It takes the servers, two topics, a folder, a count and a seed. */
public final class KafkaJob {
    private KafkaJob() {}

    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        env.getCheckpointConfig().setSavepointPath(args[5]);
        build(env.setRunner(FlinkRunner.create()), args).execute("catalogue");
    }

    static StreamExecutionEnvironment build(StreamExecutionEnvironment env, String... args) {
        Path folder = Path.of(args[3]);
        env.enableCheckpointing(300).requireGuarantee(DeliveryGuarantee.EXACTLY_ONCE);
        env.getCheckpointConfig().setCheckpointDirectory(folder.resolve("checkpoints"));
        env.setRestartStrategy(RestartStrategy.fixedDelay(20, Duration.ofMillis(500)));
        KafkaSource<String> numbers = KafkaSource.<String>builder()
                .setBootstrapServers(args[0])
                .setTopics(args[1])
                .setValueOnlyDeserializer(new SimpleStringSchema())
                .setUnbounded(
                        OffsetsInitializer.offsets(Map.of(new TopicPartition(args[1], 0), Long.parseLong(args[4]))))
                .build();
        DataStream<String> results = Catalogue.of(env.fromSource(numbers, WatermarkStrategy.noWatermarks(), "Numbers")
                .uid("numbers")
                .setParallelism(1)
                .map(new Parse())
                .uid("parse")
                .setParallelism(1)
                .assignTimestampsAndWatermarks(Event.strategy()));
        results.sinkTo(Jobs.fileSink(folder.resolve("out")));
        results.sinkTo(KafkaSink.<String>builder()
                .setBootstrapServers(args[0])
                .setRecordSerializer(KafkaRecordSerializationSchema.builder()
                        .setTopic(args[2])
                        .setValueSerializationSchema(new SimpleStringSchema())
                        .build())
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(args[2])
                .build());
        return env;
    }

    @SuppressWarnings("serial")
    private static final class Parse extends RichMapFunction<String, Event> {
        private transient Counter parsed;

        @Override
        public void open(OpenContext context) {
            parsed = getRuntimeContext().getMetricGroup().counter("parsed");
        }

        @Override
        public Event map(String number) {
            parsed.inc();
            return Event.of(Long.parseLong(number));
        }
    }
}
