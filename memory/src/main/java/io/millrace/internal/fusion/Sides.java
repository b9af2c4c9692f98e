package io.millrace.internal.fusion;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;
import java.util.List;

/**
 * An operator with two inputs, as one output each, so that either can be a {@link Passage}. Signals go to the first.
 *
 * @param <A> the type of the first input
 * @param <B> the type of the second input
 */
public record Sides<A, B>(Output<A> first, Output<B> second) implements TwoInputs<A, B> {
    public static <A, B> Sides<A, B> of(TwoInputs<A, B> operator, OperatorContext context) {
        if (operator instanceof Sides<A, B> sides) {
            return sides;
        }
        Step.Visit<B> secondRecord = operator::secondRecord;
        return new Sides<>(operator, new Passage<>(context, List.of(secondRecord), List.of(), List.of(), operator));
    }

    @Override
    public void record(A value, long timestamp) {
        first.record(value, timestamp);
    }

    @Override
    public void secondRecord(B value, long timestamp) {
        second.record(value, timestamp);
    }

    @Override
    public void watermark(long watermark) {
        first.watermark(watermark);
    }

    @Override
    public void idle(boolean idle) {
        first.idle(idle);
    }

    @Override
    public void end() {
        first.end();
    }
}
