package io.millrace.internal.sources;

import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.ring.WatermarkMerge;
import io.millrace.time.AscendingTimestampsWatermarks;
import io.millrace.time.BoundedOutOfOrdernessWatermarks;
import io.millrace.time.NoWatermarksGenerator;
import io.millrace.time.Watermark;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkOutput;

/** One watermark generator, and the way from it into the merged watermark of its source or operator. */
final class WatermarkLane<T> implements WatermarkOutput {
    final WatermarkGenerator<T> generator;
    private final WatermarkMerge merge;
    private final int index;
    private final TaskGuard guard;
    private long watermark = Long.MIN_VALUE;
    private boolean idle;

    /** Kept for a built-in generator only. */
    long largestTimestamp = Long.MIN_VALUE;

    WatermarkLane(WatermarkGenerator<T> generator, WatermarkMerge merge, int index, TaskGuard guard) {
        this.generator = generator;
        this.merge = merge;
        this.index = index;
        this.guard = guard;
    }

    long watermark() {
        return watermark;
    }

    boolean isBuiltIn() {
        Class<?> type = generator.getClass();
        return type == NoWatermarksGenerator.class
                || type == BoundedOutOfOrdernessWatermarks.class
                || type == AscendingTimestampsWatermarks.class;
    }

    /** Whether the generator may have anything to say between records. */
    boolean isPeriodic() {
        return watermark != Long.MAX_VALUE && !isBuiltIn();
    }

    /** Tells a built-in generator of a new largest timestamp. */
    @SuppressWarnings("NullAway") // It never looks at the record.
    void onLarger(long timestamp) {
        largestTimestamp = timestamp;
        generator.onEvent(null, timestamp, this);
    }

    @Override
    public void emitWatermark(Watermark mark) {
        advanceTo(mark.getTimestamp());
    }

    @Override
    public void markIdle() {
        setIdle(true);
    }

    @Override
    public void markActive() {
        setIdle(false);
    }

    void advanceTo(long time) {
        if (time > watermark) {
            setIdle(false);
            watermark = time;
            merge.watermark(index, time);
        }
    }

    void end() {
        advanceTo(Long.MAX_VALUE);
        merge.end();
    }

    private void setIdle(boolean nowIdle) {
        guard.check("A watermark output");
        if (idle != nowIdle && watermark != Long.MAX_VALUE) {
            idle = nowIdle;
            merge.idle(index, nowIdle);
        }
    }
}
