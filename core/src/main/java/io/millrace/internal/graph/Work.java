package io.millrace.internal.graph;

import io.millrace.io.Boundedness;
import io.millrace.io.PullSource;
import io.millrace.io.SourceFunction;
import io.millrace.time.WatermarkStrategy;
import java.io.Serializable;

/** What a node does. */
public sealed interface Work extends Serializable {
    /** Whether this is a source that may never end. A {@link SourceFunction} has no way to say that it does. */
    default boolean isUnboundedSource() {
        return this instanceof Push
                || (this instanceof Pull<?, ?> pull && pull.source().getBoundedness() != Boundedness.BOUNDED);
    }

    /**
     * A source that the task polls.
     *
     * @param <T> the type of the records
     * @param <S> the type of the splits
     * @param keepsRecords whether it still holds what it has emitted, so that nobody else may change it
     */
    record Pull<T, S>(PullSource<T, S> source, WatermarkStrategy<T> strategy, boolean keepsRecords) implements Work {}

    /**
     * A source that runs on its own thread.
     *
     * @param <T> the type of the records
     */
    record Push<T>(SourceFunction<T> function) implements Work {}

    /**
     * An operator or a sink.
     *
     * @param keepsRecords whether it holds on to records after it has returned, so that it needs its own copies
     */
    record Operate(OperatorFactory<?, ?> factory, boolean keepsRecords) implements Work {}
}
