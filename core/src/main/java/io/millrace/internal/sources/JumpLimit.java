package io.millrace.internal.sources;

import io.millrace.functions.FilterFunction;
import io.millrace.functions.OutputTag;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.strategies.StrategyOption;
import java.util.List;
import java.util.function.Supplier;

/** Sends the records that are stamped too far ahead to a side output, before any generator sees them. */
final class JumpLimit<T> {
    private final long maxMillis;
    private final OutputTag<T> tag;
    private final TimeContext context;
    private boolean warned;

    JumpLimit(StrategyOption.MaxJump option, TimeContext context) {
        this.maxMillis = option.millis();
        this.tag = new OutputTag<>(option.sideOutputId());
        this.context = context;
    }

    /** They are two because a filter does not see the timestamp. */
    List<Step> steps(Supplier<WatermarkLane<T>> lane) {
        Verdict verdict = new Verdict();
        Step.Visit<T> judge = (record, timestamp) -> verdict.diverted = divert(record, timestamp, lane.get());
        return List.of(judge, new Step.Filter(verdict));
    }

    private boolean divert(T record, long timestamp, WatermarkLane<T> lane) {
        long reached = Math.max(lane.largestTimestamp, lane.watermark());
        long base = reached == Long.MIN_VALUE ? context.clock().batchTime() : reached;
        if (timestamp <= base || Long.compareUnsigned(timestamp - base, maxMillis) <= 0) {
            return false;
        }
        context.countSetAside();
        if (!warned) {
            warned = true;
            context.warn("A record stamped " + Jumps.describe(timestamp) + " is more than " + maxMillis
                    + " ms ahead of " + Jumps.describe(base) + ". It and others like it go to the side output \""
                    + tag.getId() + "\". If the stream has real gaps that long, allow a longer jump.");
        }
        context.sideOutput(tag).record(record, timestamp);
        return true;
    }

    private static final class Verdict implements FilterFunction<Object> {
        private static final long serialVersionUID = 1L;

        boolean diverted;

        @Override
        public boolean filter(Object record) {
            return !diverted;
        }
    }
}
