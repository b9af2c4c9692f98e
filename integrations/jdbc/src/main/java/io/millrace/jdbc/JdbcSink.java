package io.millrace.jdbc;

import io.millrace.io.SinkFunction;

/**
 * Runs one SQL statement for each record, in batches. Attach it with {@code sinkTo} or {@code addSink}.
 *
 * <pre>{@code
 * payments.sinkTo(JdbcSink.<Payment>builder()
 *         .withQueryStatement("INSERT INTO payments (account, cents) VALUES (?, ?)", (statement, payment) -> {
 *             statement.setString(1, payment.account());
 *             statement.setLong(2, payment.cents());
 *         })
 *         .buildExactlyOnce(JdbcExactlyOnceOptions.defaults(), connection));
 * }</pre>
 *
 * <p>This interface is not for users to implement.
 *
 * @param <IN> the type of the records
 */
public interface JdbcSink<IN> extends SinkFunction<IN> {
    /** Begins a sink. */
    static <IN> JdbcSinkBuilder<IN> builder() {
        return new JdbcSinkBuilder<>();
    }

    /** Short for {@link JdbcSinkBuilder#buildAtLeastOnce} with the default execution options. */
    static <IN> JdbcSink<IN> sink(String sql, JdbcStatementBuilder<IN> binder, JdbcConnectionOptions connection) {
        return sink(sql, binder, JdbcExecutionOptions.defaults(), connection);
    }

    /** Short for {@link JdbcSinkBuilder#buildAtLeastOnce}. */
    static <IN> JdbcSink<IN> sink(
            String sql,
            JdbcStatementBuilder<IN> binder,
            JdbcExecutionOptions execution,
            JdbcConnectionOptions connection) {
        return JdbcSink.<IN>builder()
                .withQueryStatement(sql, binder)
                .withExecutionOptions(execution)
                .buildAtLeastOnce(connection);
    }

    /** Short for {@link JdbcSinkBuilder#buildExactlyOnce}. */
    static <IN> JdbcSink<IN> exactlyOnceSink(
            String sql,
            JdbcStatementBuilder<IN> binder,
            JdbcExecutionOptions execution,
            JdbcExactlyOnceOptions exactlyOnce,
            JdbcConnectionOptions connection) {
        return JdbcSink.<IN>builder()
                .withQueryStatement(sql, binder)
                .withExecutionOptions(execution)
                .buildExactlyOnce(exactlyOnce, connection);
    }
}
