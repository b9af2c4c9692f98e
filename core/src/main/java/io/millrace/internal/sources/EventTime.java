package io.millrace.internal.sources;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.ring.WatermarkMerge;
import io.millrace.time.NoWatermarksGenerator;
import io.millrace.time.TimestampAssigner;
import io.millrace.time.TimestampAssignerSupplier;
import io.millrace.time.WatermarkGenerator;
import io.millrace.time.WatermarkGeneratorSupplier;
import io.millrace.time.WatermarkStrategy;
import java.util.ArrayList;
import java.util.List;

/**
 * Applies a watermark strategy: stamps records, and keeps one generator for each lane, whose watermarks it merges. A
 * source has a lane per split. In the middle of a job there is one, and it replaces the watermarks from upstream.
 *
 * @param <T> the type of the records
 */
public final class EventTime<T> implements Signals {
    final OperatorContext context;
    private final Output<T> out;
    private final TimestampAssigner<T> assigner;
    private final List<WatermarkLane<T>> lanes = new ArrayList<>();
    private final long intervalMillis;
    private final ProcessingClock.Alarm alarm;

    /** The lane that records now belong to. */
    WatermarkLane<T> lane;

    EventTime(Host host, WatermarkStrategy<T> strategy, int laneCount, Output<T> out) {
        this.out = out;
        context = host.context();
        WatermarkStrategy<T> own = context.adopt(strategy);
        assigner = own.createTimestampAssigner(new TimestampAssignerSupplier.Context() {});
        WatermarkMerge merge = new WatermarkMerge(laneCount, out);
        for (int index = 0; index < laneCount; index++) {
            WatermarkGenerator<T> generator = own.createWatermarkGenerator(new WatermarkGeneratorSupplier.Context() {});
            lanes.add(new WatermarkLane<>(generator, merge, index, context.guard()));
        }
        lane = lanes.get(0);
        intervalMillis = host.settings().autoWatermarkMillis();
        alarm = context.clock().alarm(this::onClock);
        scheduleAfter(context.clock().now());
    }

    /** The operator behind {@code assignTimestampsAndWatermarks}. */
    public static <T> OperatorFactory<T, T> operator(WatermarkStrategy<T> strategy) {
        requireNonNull(strategy, "strategy");
        return (host, out) -> new EventTime<>(host, strategy, 1, out).passage();
    }

    /** Whether this is the strategy of that very operator. */
    public boolean belongsTo(OperatorContext operator) {
        return context.equals(operator);
    }

    /** The watermark of the current lane. */
    public long currentWatermark() {
        return lane.watermark();
    }

    @Override
    public void watermark(long upstream) {
        if (upstream == Long.MAX_VALUE) {
            lane.advanceTo(upstream);
        }
    }

    @Override
    public void idle(boolean idle) {}

    @Override
    public void end() {
        lane.end();
    }

    /** The way of a record: it is stamped, goes downstream, and is then shown to the generator. */
    Passage<T> passage() {
        boolean allSilent = true;
        boolean allBuiltIn = true;
        for (WatermarkLane<T> each : lanes) {
            allSilent &= each.generator.getClass() == NoWatermarksGenerator.class;
            allBuiltIn &= each.isBuiltIn();
        }
        Step.Visit<T> show = (record, timestamp) -> lane.generator.onEvent(record, timestamp, lane);
        // A built-in generator looks at the largest timestamp alone, so the record need not exist as an object for it.
        Step generate = allBuiltIn
                ? new Step.When(timestamp -> timestamp > lane.largestTimestamp, timestamp -> lane.onLarger(timestamp))
                : show;
        return new Passage<>(
                context,
                List.of(new Step.Stamp(assigner)),
                List.of(out),
                allSilent ? List.of() : List.of(generate),
                this);
    }

    WatermarkLane<T> lane(int index) {
        return lanes.get(index);
    }

    private void onClock(long now) {
        try {
            for (WatermarkLane<T> each : lanes) {
                if (each.isPeriodic()) {
                    each.generator.onPeriodicEmit(each);
                }
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
        scheduleAfter(now);
    }

    private void scheduleAfter(long now) {
        for (WatermarkLane<T> each : lanes) {
            if (intervalMillis > 0 && each.isPeriodic()) {
                alarm.ringAfter(now + Math.min(intervalMillis - 1, Long.MAX_VALUE - now));
                return;
            }
        }
    }
}
