package io.millrace.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.functions.Collector;
import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessFunction;
import io.millrace.job.JobClient;
import io.millrace.kafka.testing.Topics;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.TumblingEventTimeWindows;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation")
class KafkaSourceTest extends WithBroker {
    @Test
    void aDeserializerSeesKeysHeadersAndTombstonesAndItsElementsGetTheRecordsTime() throws Exception {
        String topic = topics.create(1);
        ProducerRecord<String, String> first = new ProducerRecord<>(topic, 0, 1000L, "k", "v");
        first.headers().add("h", new byte[] {7});
        topics.write(List.of(first, new ProducerRecord<String, String>(topic, 0, 2000L, "k", null)));
        KafkaSourceBuilder<String> source = strings().setTopics(topic).setDeserializer((record, out) -> {
            out.collect((char) record.key()[0] + (record.value() == null ? " deleted" : " set"));
            record.headers().forEach(header -> out.collect(header.key() + header.value()[0]));
        });

        stream(env, source.setBounded(OffsetsInitializer.latest()))
                .process(new ProcessFunction<String, String>() {
                    @Override
                    public void processElement(String value, Context context, Collector<String> out) {
                        out.collect(value + " at " + context.timestamp());
                    }
                })
                .forEach(seen::add);
        env.execute();

        assertThat(seen).containsExactly("k set at 1000", "h7 at 1000", "k deleted at 2000");
    }

    @Test
    void readingValuesAloneSetsTombstonesAside() throws Exception {
        String topic = topics.create(1);
        topics.write(topic, 0, "a", null, "b", null);
        KafkaSourceBuilder<String> source = strings()
                .setTopics(topic)
                .setDeserializer(KafkaRecordDeserializationSchema.valueOnly(StringDeserializer.class))
                .setUnbounded(OffsetsInitializer.latest());

        var values = env.fromSource(source.build(), WatermarkStrategy.noWatermarks(), "In");
        values.forEach(seen::add);
        values.getSideOutput(KafkaSource.TOMBSTONES).forEach(record -> seen.add("none at " + record.offset()));

        assertThat(env.execute().getSkippedRecordCount()).isEqualTo(2);
        assertThat(seen).containsExactly("a", "none at 1", "b", "none at 3");
    }

    @Test
    void anUndecodableRecordFailsTheJobOrIsSetAsideButAFailureDownstreamNeverIs() throws Exception {
        String topic = topics.create(1);
        topics.write(topic, 0, "1", "two", "3");
        KafkaSourceBuilder<String> source = strings()
                .setTopics(topic)
                .setBounded(OffsetsInitializer.latest())
                .setValueOnlyDeserializer(bytes -> "#" + Integer.parseInt(new String(bytes, StandardCharsets.UTF_8)));
        assertThatThrownBy(() -> run(source)).hasMessageContainingAll("offset 1 of " + topic + "-0", "setUndecodable");

        OutputTag<UndecodableRecord> bad = new OutputTag<>("bad") {};
        var numbers = env.fromSource(source.setUndecodableOutput(bad).build(), WatermarkStrategy.noWatermarks(), "In");
        numbers.forEach(seen::add);
        numbers.getSideOutput(bad)
                .forEach(record -> seen.add(record.offset() + new String(record.value(), StandardCharsets.UTF_8)));
        assertThat(env.execute().getSkippedRecordCount()).isEqualTo(1);
        assertThat(seen).containsExactly("#1", "1two", "#3");

        StreamExecutionEnvironment failing = newEnvironment();
        stream(failing, source).map(Integer::parseInt).forEach(number -> {});
        assertThatThrownBy(failing::execute).hasRootCauseMessage("For input string: \"#1\"");
    }

    @Test
    void startsAndStopsWhereItIsTold() throws Exception {
        String topic = topics.create(2);
        topics.write(IntStream.range(0, 8)
                .mapToObj(i -> new ProducerRecord<String, String>(topic, i % 2, 100L * i, null, "" + i))
                .toList());
        TopicPartition even = new TopicPartition(topic, 0);
        TopicPartition odd = new TopicPartition(topic, 1);
        topics.admin
                .alterConsumerGroupOffsets(topic, Map.of(odd, new OffsetAndMetadata(3)))
                .all()
                .get();
        java.util.function.Function<OffsetsInitializer, KafkaSourceBuilder<String>> from =
                start -> strings().setTopics(topic).setGroupId(topic).setStartingOffsets(start);

        assertThat(readAll(from.apply(OffsetsInitializer.latest()))).isEmpty();
        assertThat(readAll(from.apply(OffsetsInitializer.timestamp(650)))).containsExactly("7");
        assertThat(readAll(from.apply(OffsetsInitializer.offsets(Map.of(even, 2L)))))
                .containsExactlyInAnyOrder("4", "6", "7");
        assertThat(readAll(from.apply(OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST))))
                .containsExactlyInAnyOrder("0", "2", "4", "6", "7");
        assertThat(run(from.apply(OffsetsInitializer.earliest()).setBounded(OffsetsInitializer.timestamp(300))))
                .containsExactlyInAnyOrder("0", "1", "2");
        assertThat(readAll(strings().setPartitions(Set.of(odd)))).containsExactly("1", "3", "5", "7");
        assertThatThrownBy(() -> readAll(from.apply(OffsetsInitializer.committedOffsets())))
                .hasMessageContainingAll("No offset", even.toString());
    }

    @Test
    void readsCommittedRecordsAndEndsThoughTheLastOffsetsAreMarkersOrAborted() throws Exception {
        String topic = topics.create(2);
        try (var producer = topics.newProducer(Map.of("transactional.id", topic))) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, 0, null, "kept")).get();
            producer.commitTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, 1, null, "aborted")).get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, 0, null, "open")).get();

            assertThat(readAll(strings().setTopics(topic))).containsExactly("kept");
            assertThat(readAll(strings().setTopics(topic).setProperty("isolation.level", "read_uncommitted")))
                    .containsExactlyInAnyOrder("kept", "aborted", "open");
        }
    }

    @Test
    void endsThoughTheOffsetsBeforeItsStopAreCompactedAway() throws Exception {
        String topic = topics.create(
                Topics.newName(),
                1,
                Map.of("cleanup.policy", "compact", "segment.ms", "1", "min.cleanable.dirty.ratio", "0"));
        long time = 0;
        for (String key : List.of("a", "b", "b", "b", "c")) {
            topics.write(List.of(new ProducerRecord<>(topic, 0, time += 1000, key, key)));
        }
        Topics.await("compaction", () -> topics.committedValues(topic).size() == 3);

        OffsetsInitializer stop = OffsetsInitializer.offsets(Map.of(new TopicPartition(topic, 0), 3L));
        assertThat(run(strings().setTopics(topic).setBounded(stop))).containsExactly("a");
    }

    @Test
    void aBoundedReadMergesPartitionsByTimeThoughEachIsFarLargerThanItsBuffer() throws Exception {
        String topic = topics.create(3);
        int count = 60_000;
        topics.write(IntStream.range(0, count)
                .mapToObj(i -> new ProducerRecord<String, String>(topic, i % 3, (long) i, null, "" + i))
                .toList());
        KafkaSource<String> source = strings()
                .setTopics(topic)
                .setProperty("max.partition.fetch.bytes", "65536")
                .setBounded(OffsetsInitializer.latest())
                .build();

        env.fromSource(source, WatermarkStrategy.forMonotonousTimestamps(), "In")
                .forEach(seen::add);
        env.execute();

        assertThat(seen)
                .isEqualTo(IntStream.range(0, count).mapToObj(i -> "" + i).toList());
    }

    @Test
    void aSilentPartitionHoldsWindowsBackUntilItIsIdle() throws Exception {
        String topic = topics.create(2);
        topics.write(List.of(
                new ProducerRecord<>(topic, 0, 1L, null, "a"), new ProducerRecord<>(topic, 0, 5000L, null, "z")));
        topics.write(List.of(new ProducerRecord<>(topic, 1, 2L, null, "b")));
        StreamExecutionEnvironment strict = newEnvironment();
        joinWindows(strict, topic, WatermarkStrategy.forMonotonousTimestamps());
        try (JobClient job = strict.executeAsync()) {
            topics.write(List.of(
                    new ProducerRecord<>(topic, 1, 3L, null, "c"), new ProducerRecord<>(topic, 1, 1000L, null, "y")));
            awaitSeen(job, 1);
        }
        assertThat(seen.remove(0).split("")).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(seen).isEmpty();

        joinWindows(
                env, topic, WatermarkStrategy.<String>forMonotonousTimestamps().withIdleness(Duration.ofMillis(300)));
        try (JobClient job = env.executeAsync()) {
            Topics.await("a window beyond the silent partition", () -> {
                topics.write(List.of(new ProducerRecord<>(topic, 0, System.currentTimeMillis(), null, "!")));
                return seen.contains("z") || job.getJobExecutionResult().isDone();
            });
        }
        assertThat(seen).contains("z");
    }

    @Test
    void alignmentPausesAPartitionThatIsAheadWhileTheOtherIsRead() throws Exception {
        String topic = topics.create(2);
        int ahead = 30_000;
        topics.write(List.of(new ProducerRecord<>(topic, 1, 0L, null, "slow")));
        KafkaSource<String> source = strings().setTopics(topic).build();
        WatermarkStrategy<String> aligned = WatermarkStrategy.<String>forMonotonousTimestamps()
                .withWatermarkAlignment("group", Duration.ofSeconds(1));
        env.fromSource(source, aligned, "In").forEach(seen::add);

        try (JobClient job = env.executeAsync()) {
            awaitSeen(job, 1);
            topics.write(IntStream.range(0, ahead)
                    .mapToObj(i -> new ProducerRecord<String, String>(topic, 0, 10_000L + i, null, "fast"))
                    .toList());
            awaitSeen(job, 2);
            topics.write(List.of(new ProducerRecord<>(topic, 1, 1L, null, "still slow")));
            Topics.await("the slow partition", () -> seen.contains("still slow"));
            assertThat(seen.size()).isLessThan(ahead / 4);

            topics.write(List.of(new ProducerRecord<>(topic, 1, 100_000L, null, "caught up")));
            awaitSeen(job, ahead + 3);
        }
        assertThat(seen.size()).isEqualTo(ahead + 3);
    }

    @Test
    void anOffsetBeyondAPartitionsEndIsAnError() throws Exception {
        String topic = topics.create(1);
        topics.write(topic, 0, "a");
        OffsetsInitializer beyond = OffsetsInitializer.offsets(Map.of(new TopicPartition(topic, 0), 5L));

        assertThatThrownBy(() -> run(strings().setTopics(topic).setStartingOffsets(beyond)))
                .hasMessageContainingAll("Offset 5 of " + topic + "-0", "ends at 1");
    }

    @Test
    void aMissingTopicOrAPatternThatCanNeverMatchIsNamed() {
        assertThatThrownBy(() -> run(strings().setTopics("absent"))).hasMessageContaining("Kafka has no [absent]");
        assertThatThrownBy(() -> readAll(strings().setTopicPattern(Pattern.compile("absent.*"))))
                .hasMessageContaining("No Kafka topic matches");
    }

    private void joinWindows(StreamExecutionEnvironment in, String topic, WatermarkStrategy<String> strategy) {
        in.fromSource(strings().setTopics(topic).build(), strategy, "In")
                .windowAll(TumblingEventTimeWindows.of(Duration.ofSeconds(1)))
                .reduce(String::concat)
                .forEach(seen::add);
    }
}
