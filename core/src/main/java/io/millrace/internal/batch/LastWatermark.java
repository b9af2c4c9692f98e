package io.millrace.internal.batch;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Sides;
import java.util.List;

/** Keeps all watermarks but the last from an operator. */
record LastWatermark(Signals operator, Runnable first) implements Signals {
    static <T> Output<T> before(Output<T> operator, OperatorContext context) {
        return before(operator, context, () -> {});
    }

    /** {@code first} runs just before the operator gets that watermark. */
    @SuppressWarnings("unchecked")
    static <T> Output<T> before(Output<T> operator, OperatorContext context, Runnable first) {
        Signals signals = new LastWatermark(operator, first);
        if (!(operator instanceof TwoInputs)) {
            return Passage.to(List.of(operator), signals);
        }
        Sides<T, ?> sides = Sides.of((TwoInputs<T, ?>) operator, context);
        return new Sides<>(Passage.<T>to(List.of(sides.first()), signals), sides.second());
    }

    @Override
    public void watermark(long watermark) {
        if (watermark == Long.MAX_VALUE) {
            first.run();
            operator.watermark(watermark);
        }
    }

    @Override
    public void idle(boolean idle) {}

    @Override
    public void end() {
        operator.end();
    }
}
