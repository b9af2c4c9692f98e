package io.millrace.internal.intervaljoin;

import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessJoinFunction;
import io.millrace.internal.flow.OperatorContext;

/** Makes the context of a {@link ProcessJoinFunction}. */
final class PairContext {
    private PairContext() {}

    static <L, R, O> ProcessJoinFunction<L, R, O>.Context of(
            ProcessJoinFunction<L, R, O> function, Arrival arrival, OperatorContext operator) {
        return function.new Context() {
            @Override
            public long getLeftTimestamp() {
                return arrival.leftTimestamp;
            }

            @Override
            public long getRightTimestamp() {
                return arrival.rightTimestamp;
            }

            @Override
            public long getTimestamp() {
                return Math.max(arrival.leftTimestamp, arrival.rightTimestamp);
            }

            @Override
            public <X> void output(OutputTag<X> tag, X value) {
                operator.sideOutput(tag).record(value, getTimestamp());
            }
        };
    }
}
