package io.millrace.cassandra;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.cassandra.ContactPoints;
import io.millrace.internal.cassandra.DirectSink;
import io.millrace.internal.cassandra.Queries;
import io.millrace.internal.cassandra.WriteAheadSink;
import io.millrace.internal.cassandra.WriteSettings;
import io.millrace.internal.durations.Durations;
import io.millrace.io.SinkFunction;
import io.millrace.sinks.CheckpointCommitter;
import io.millrace.stream.DataStream;
import io.millrace.stream.DataStreamSink;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stream to Cassandra: through a query, or to the {@link Table} that its class names.
 *
 * <pre>{@code
 * CassandraSink.addSink(counts)
 *         .setQuery("INSERT INTO shop.counts (word, count) VALUES (?, ?)")
 *         .setHost("localhost")
 *         .build();
 * }</pre>
 *
 * @param <IN> the type of the records
 */
public final class CassandraSink<IN> {
    private final DataStreamSink<IN> sink;

    private CassandraSink(DataStreamSink<IN> sink) {
        this.sink = sink;
    }

    /** Begins a sink, which {@link CassandraSinkBuilder#build} attaches to the stream. */
    public static <IN> CassandraSinkBuilder<IN> addSink(DataStream<IN> input) {
        return new CassandraSinkBuilder<>(requireNonNull(input, "input"));
    }

    /** See {@link DataStreamSink#name}. */
    public CassandraSink<IN> name(String name) {
        sink.name(name);
        return this;
    }

    /** See {@link DataStreamSink#uid}. */
    public CassandraSink<IN> uid(String uid) {
        sink.uid(uid);
        return this;
    }

    /** See {@link DataStreamSink#setParallelism}. */
    public CassandraSink<IN> setParallelism(int parallelism) {
        sink.setParallelism(parallelism);
        return this;
    }

    /** See {@link DataStreamSink#disableChaining}. */
    public CassandraSink<IN> disableChaining() {
        sink.disableChaining();
        return this;
    }

    /** See {@link DataStreamSink#slotSharingGroup}. */
    public CassandraSink<IN> slotSharingGroup(String group) {
        sink.slotSharingGroup(group);
        return this;
    }

    /**
     * Builds a {@link CassandraSink}.
     *
     * @param <IN> the type of the records
     */
    public static final class CassandraSinkBuilder<IN> {
        private static final int DEFAULT_PORT = 9042;
        private static final int DEFAULT_MAX_REQUESTS = 256;

        private final DataStream<IN> input;
        private final List<InetSocketAddress> hosts = new ArrayList<>();
        private @Nullable CassandraSessionConfigurer configurer;
        private @Nullable String keyspace;
        private @Nullable String query;
        private @Nullable Integer maxRequests;
        private long slotTimeoutMillis = Long.MAX_VALUE;
        private boolean ignoreNulls;
        private @Nullable CassandraFailureHandler failureHandler;
        private boolean writeAhead;
        private @Nullable CheckpointCommitter committer;

        private CassandraSinkBuilder(DataStream<IN> input) {
            this.input = input;
        }

        /**
         * Sets the statement to run for each record. Tuples fill its markers by position, and POJOs by name. Java
         * records do so by name if each marker has a component's name, and otherwise by position.
         */
        public CassandraSinkBuilder<IN> setQuery(String cql) {
            if (requireNonNull(cql, "cql").isBlank()) {
                throw new IllegalArgumentException("A Cassandra sink's query must not be blank.");
            }
            query = cql;
            return this;
        }

        /** Sets the keyspace of a query or a {@link Table} that names none. */
        public CassandraSinkBuilder<IN> setDefaultKeyspace(String name) {
            keyspace = requireNonNull(name, "name");
            return this;
        }

        /** Adds a node to contact first, on port 9042. */
        public CassandraSinkBuilder<IN> setHost(String host) {
            return setHost(host, DEFAULT_PORT);
        }

        /**
         * Adds a node to contact first. The others are found through it, and its data centre is taken as the local one.
         */
        public CassandraSinkBuilder<IN> setHost(String host, int port) {
            hosts.add(InetSocketAddress.createUnresolved(host, port));
            return this;
        }

        /** Sets up the driver's sessions, in addition to {@link #setHost} or in its place. */
        public CassandraSinkBuilder<IN> setSessionConfigurer(CassandraSessionConfigurer sessions) {
            configurer = requireNonNull(sessions, "sessions");
            return this;
        }

        /**
         * Bounds each subtask's writes in flight. The default is 256, or 1 for a query that is not a plain upsert or
         * delete, since only those keep their order when they overlap.
         */
        public CassandraSinkBuilder<IN> setMaxConcurrentRequests(int requests) {
            if (requests < 1) {
                throw new IllegalArgumentException(
                        "A Cassandra sink needs at least 1 concurrent request, not " + requests + ".");
            }
            maxRequests = requests;
            return this;
        }

        /** The same, and fails the job if a record has to wait longer than {@code timeout} for its turn. */
        public CassandraSinkBuilder<IN> setMaxConcurrentRequests(int requests, Duration timeout) {
            slotTimeoutMillis = Durations.nonNegativeMillis(timeout, "The wait for a Cassandra request");
            return setMaxConcurrentRequests(requests);
        }

        /** Leaves a column as it is where a field is null. By default a null deletes the value, with a tombstone. */
        public CassandraSinkBuilder<IN> enableIgnoreNullFields() {
            ignoreNulls = true;
            return this;
        }

        /** Sets what decides about failed writes. Without one, each fails the job. */
        public CassandraSinkBuilder<IN> setFailureHandler(CassandraFailureHandler handler) {
            failureHandler = requireNonNull(handler, "handler");
            return this;
        }

        /**
         * Holds records in a local log until their checkpoint is complete, so that nothing is written that a restore
         * could take back. It needs the JVM options of journals. A {@link CassandraCommitter} notes what has been sent.
         */
        public CassandraSinkBuilder<IN> enableWriteAheadLog() {
            writeAhead = true;
            return this;
        }

        /** The same, with another committer. */
        public CassandraSinkBuilder<IN> enableWriteAheadLog(CheckpointCommitter notes) {
            committer = requireNonNull(notes, "notes");
            return enableWriteAheadLog();
        }

        /** Attaches the sink. With a write-ahead log, this has the committer create its table. */
        public CassandraSink<IN> build() throws Exception {
            if (hosts.isEmpty() && configurer == null) {
                throw new IllegalArgumentException(
                        "A Cassandra sink needs a node to contact. Call setHost or setSessionConfigurer.");
            }
            boolean repeatable = query == null || Queries.isRepeatable(query);
            ContactPoints cluster = new ContactPoints(List.copyOf(hosts), configurer);
            int requests = maxRequests != null ? maxRequests : repeatable ? DEFAULT_MAX_REQUESTS : 1;
            WriteSettings settings = new WriteSettings(
                    cluster, keyspace, query, repeatable, ignoreNulls, requests, slotTimeoutMillis, failureHandler);
            SinkFunction<IN> function = writeAhead
                    ? WriteAheadSink.of(settings, committer != null ? committer : new CassandraCommitter(cluster))
                    : DirectSink.of(settings);
            return new CassandraSink<>(input.addSink(function).name("Cassandra Sink"));
        }
    }
}
