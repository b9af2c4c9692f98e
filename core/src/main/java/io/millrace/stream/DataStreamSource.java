package io.millrace.stream;

import io.millrace.internal.graph.Draft;

/**
 * The output of a source.
 *
 * @param <T> the type of the records
 */
public final class DataStreamSource<T> extends SingleOutputStreamOperator<T> {
    DataStreamSource(StreamExecutionEnvironment environment, Draft draft, StreamType<T> type) {
        super(environment, draft, type);
    }

    @Override
    public DataStreamSource<T> setParallelism(int parallelism) {
        draft.setParallelism(parallelism);
        return this;
    }
}
