package io.millrace.internal.wiring;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.internal.ring.WatermarkMerge;
import java.lang.invoke.MethodHandles;

/** One of several ways into an operator. Records go straight in, and signals through the operator's merge. */
final class Inlet<T> implements Output<T> {
    private final Output<T> operator;
    private final boolean second;
    private final WatermarkMerge merge;
    private final int index;

    Inlet(Output<T> operator, boolean second, WatermarkMerge merge, int index) {
        this.operator = operator;
        this.second = second;
        this.merge = merge;
        this.index = index;
    }

    static <T> Output<T> create(Output<?> operator, boolean second, WatermarkMerge merge, int index) {
        return Fusion.copy(MethodHandles.lookup(), operator, second, merge, index);
    }

    @Override
    @SuppressWarnings("unchecked")
    public void record(T value, long timestamp) {
        if (second) {
            ((TwoInputs<?, T>) operator).secondRecord(value, timestamp);
        } else {
            operator.record(value, timestamp);
        }
    }

    @Override
    public void watermark(long watermark) {
        merge.watermark(index, watermark);
    }

    @Override
    public void idle(boolean idle) {
        merge.idle(index, idle);
    }

    @Override
    public void end() {
        merge.end();
    }
}
