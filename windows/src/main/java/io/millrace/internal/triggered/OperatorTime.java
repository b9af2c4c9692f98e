package io.millrace.internal.triggered;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.windows.Evictor;
import io.millrace.windows.WindowAssigner;

/** The operator's two times, as assigners, triggers and evictors read them. */
final class OperatorTime extends WindowAssigner.WindowAssignerContext implements Evictor.EvictorContext {
    private final OperatorContext operator;
    private long watermark = Long.MIN_VALUE;

    OperatorTime(OperatorContext operator) {
        this.operator = operator;
    }

    /** The clock is read once a batch, as for windows with their default trigger. */
    @Override
    public long getCurrentProcessingTime() {
        operator.guard().check("The context of an assigner, a trigger or an evictor");
        return operator.clock().batchTime();
    }

    @Override
    public long getCurrentWatermark() {
        return watermark;
    }

    void setWatermark(long watermark) {
        this.watermark = watermark;
    }
}
