package io.millrace.files;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.Shared;
import io.millrace.internal.filesink.CheckpointedFileSink;
import io.millrace.internal.filesink.EncodedRows;
import io.millrace.internal.filesink.SinkSettings;
import io.millrace.io.SinkFunction;
import java.nio.file.Path;

/**
 * Writes a stream to files, exactly once. A file is hidden until the checkpoint that covers it is complete, or until
 * all input has ended. It then gets its name, and never changes again. Only its builders make one.
 *
 * <pre>{@code
 * trips.sinkTo(FileSink.forRowFormat(Path.of("trips"), CsvEncoder.of(Trip.class)).build());
 * }</pre>
 *
 * <p>This interface is not for users to implement.
 *
 * @param <IN> the type of the records
 */
public interface FileSink<IN> extends SinkFunction<IN> {
    /** A sink that appends record by record. By default it has hourly buckets and a {@link DefaultRollingPolicy}. */
    static <IN> RowFormatBuilder<IN> forRowFormat(Path basePath, Encoder<IN> encoder) {
        return new RowFormatBuilder<>(basePath, new EncodedRows<>(requireNonNull(encoder, "encoder")));
    }

    /** A sink whose files end with each checkpoint. By default it has hourly buckets. */
    static <IN> BulkFormatBuilder<IN> forBulkFormat(Path basePath, BulkWriter.Factory<IN> writers) {
        return new BulkFormatBuilder<>(basePath, requireNonNull(writers, "writers"));
    }

    /**
     * The settings that both kinds of format have.
     *
     * @param <IN> the type of the records
     * @param <B> the builder's own type
     */
    abstract sealed class BucketsBuilder<IN, B> {
        RollingPolicy<IN, String> policy;
        private final Path basePath;
        private final BulkWriter.Factory<IN> writers;
        private BucketAssigner<IN, String> assigner = new DateTimeBucketAssigner<>();
        private OutputFileConfig names = OutputFileConfig.builder().build();
        private long checkIntervalMillis = 1000;
        private int maxOpenFiles = 128;

        private BucketsBuilder(Path basePath, BulkWriter.Factory<IN> writers, RollingPolicy<IN, String> policy) {
            this.basePath = requireNonNull(basePath, "basePath");
            this.writers = writers;
            this.policy = policy;
        }

        abstract B self();

        /** Sets what chooses each record's folder. */
        public B withBucketAssigner(BucketAssigner<IN, String> bucketAssigner) {
            assigner = requireNonNull(bucketAssigner, "bucketAssigner");
            return self();
        }

        /** Sets how files are named. */
        public B withOutputFileConfig(OutputFileConfig outputFileConfig) {
            names = requireNonNull(outputFileConfig, "outputFileConfig");
            return self();
        }

        /** Sets how often the rolling policy is asked about the time. The default is 1000 ms. */
        public B withBucketCheckInterval(long millis) {
            if (millis < 1) {
                throw new IllegalArgumentException("The check interval must be at least 1 ms, not " + millis + ".");
            }
            checkIntervalMillis = millis;
            return self();
        }

        /**
         * Sets how many files a subtask keeps open; the default is 128. Beyond that the least recently used is closed.
         * A row format opens it again when it is needed, and a bulk format begins a new one.
         */
        public B withMaxOpenFiles(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("A sink needs at least 1 open file, not " + count + ".");
            }
            maxOpenFiles = count;
            return self();
        }

        /** Returns the sink, for {@code sinkTo}. */
        public FileSink<IN> build() {
            return new CheckpointedFileSink<>(new SinkSettings<>(
                    Shared.of(basePath), writers, assigner, policy, names, checkIntervalMillis, maxOpenFiles));
        }
    }

    /**
     * Builds a sink for a row format.
     *
     * @param <IN> the type of the records
     */
    final class RowFormatBuilder<IN> extends BucketsBuilder<IN, RowFormatBuilder<IN>> {
        private RowFormatBuilder(Path basePath, EncodedRows<IN> format) {
            super(basePath, format, DefaultRollingPolicy.builder().build());
        }

        /** Sets when a file ends. */
        public RowFormatBuilder<IN> withRollingPolicy(RollingPolicy<IN, String> rollingPolicy) {
            policy = requireNonNull(rollingPolicy, "rollingPolicy");
            return this;
        }

        @Override
        RowFormatBuilder<IN> self() {
            return this;
        }
    }

    /**
     * Builds a sink for a bulk format.
     *
     * @param <IN> the type of the records
     */
    final class BulkFormatBuilder<IN> extends BucketsBuilder<IN, BulkFormatBuilder<IN>> {
        private BulkFormatBuilder(Path basePath, BulkWriter.Factory<IN> writers) {
            super(basePath, writers, OnCheckpointRollingPolicy.build());
        }

        /** Sets when a file ends between checkpoints. */
        public BulkFormatBuilder<IN> withRollingPolicy(CheckpointRollingPolicy<IN, String> rollingPolicy) {
            policy = requireNonNull(rollingPolicy, "rollingPolicy");
            return this;
        }

        @Override
        BulkFormatBuilder<IN> self() {
            return this;
        }
    }
}
