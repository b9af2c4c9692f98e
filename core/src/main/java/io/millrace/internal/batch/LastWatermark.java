package io.millrace.internal.batch;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Sides;
import java.util.List;

/** Keeps all watermarks but the last from an operator. */
record LastWatermark(Signals operator) implements Signals {
    @SuppressWarnings("unchecked")
    static <T> Output<T> before(Output<T> operator, OperatorContext context) {
        if (!(operator instanceof TwoInputs)) {
            return Passage.to(List.of(operator), new LastWatermark(operator));
        }
        Sides<T, ?> sides = Sides.of((TwoInputs<T, ?>) operator, context);
        return new Sides<>(Passage.<T>to(List.of(sides.first()), new LastWatermark(operator)), sides.second());
    }

    @Override
    public void watermark(long watermark) {
        if (watermark == Long.MAX_VALUE) {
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
