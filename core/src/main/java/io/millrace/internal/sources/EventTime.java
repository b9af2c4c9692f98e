package io.millrace.internal.sources;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.ring.HoldUp;
import io.millrace.internal.ring.WatermarkMerge;
import io.millrace.internal.strategies.StrategyContext;
import io.millrace.internal.strategies.StrategyOption;
import io.millrace.time.TimestampAssigner;
import io.millrace.time.WatermarkStrategy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Applies a watermark strategy: stamps records, and keeps one generator for each lane, whose watermarks it merges. A
 * source has a lane per split. In the middle of a job there is one, and it replaces the watermarks from upstream.
 *
 * @param <T> the type of the records
 */
@SuppressWarnings("serial") // Its lambdas are serialized only between the processes of one job.
public final class EventTime<T> implements Signals {
    final TimeContext context;
    final StrategyContext options;
    final Jumps jumps = new Jumps();
    final HoldUp anyLaneWaiting = new HoldUp();
    final WatermarkMerge merge;
    private final Set<WatermarkLane<T>> lanes = new LinkedHashSet<>();
    private final WatermarkStrategy<T> own;
    private final Output<T> out;
    private final TimestampAssigner<T> assigner;
    private final long intervalMillis;
    private final ProcessingClock.Alarm alarm;
    private final boolean ingestionTime;
    private final boolean advancesWithClock;
    private final @Nullable SilenceWatch silenceWatch;
    private boolean hadLane;
    private int waitingLanes;

    /** What holds for every generator. The passage relies on it once it has been made. */
    private boolean allSilent;

    private boolean allBuiltIn;
    private boolean passageMade;

    /** The lane that records now belong to. */
    WatermarkLane<T> lane;

    EventTime(Host host, WatermarkStrategy<T> strategy, Output<T> out) {
        this.out = out;
        context = (TimeContext) host.context();
        options = new StrategyContext(context.clock()::batchTime);
        own = context.adopt(strategy);
        assigner = own.createTimestampAssigner(options);
        merge = new WatermarkMerge(0, out);
        // The first lane is made ahead, since its generator shows which options the strategy has.
        lane = new WatermarkLane<>(own.createWatermarkGenerator(options), this);
        allSilent = lane.isSilent();
        allBuiltIn = lane.isBuiltIn();
        intervalMillis = host.settings().autoWatermarkMillis();
        alarm = context.clock().alarm(this::onClock);
        ingestionTime = options.option(StrategyOption.IngestionTime.class) != null;
        advancesWithClock = options.option(StrategyOption.ClockAdvance.class) != null;
        // Watermarks that follow the clock hold nobody back, however silent the input.
        silenceWatch = ingestionTime && intervalMillis > 0 ? null : watchSilence();
        context.lineage().setTime(this);
    }

    /** The operator behind {@code assignTimestampsAndWatermarks}. */
    public static <T> OperatorFactory<T, T> operator(WatermarkStrategy<T> strategy) {
        requireNonNull(strategy, "strategy");
        return (OperatorFactory.OneToOne<T, T>) (host, out) -> {
            EventTime<T> time = new EventTime<>(host, strategy, out);
            time.addLane();
            if (time.options.option(StrategyOption.Alignment.class) != null) {
                host.context()
                        .warn("withWatermarkAlignment has no effect in assignTimestampsAndWatermarks, where there"
                                + " is no split to pause. Give the strategy to env.fromSource.");
            }
            host.resources().register(new SavedAssigner(time));
            return time.passage();
        };
    }

    WatermarkLane<T> addLane() {
        WatermarkLane<T> added = hadLane ? new WatermarkLane<>(own.createWatermarkGenerator(options), this) : lane;
        hadLane = true;
        if (passageMade && ((allSilent && !added.isSilent()) || (allBuiltIn && !added.isBuiltIn()))) {
            throw new IllegalStateException("The watermark strategy made a built-in generator at first, and now a "
                    + added.generator.getClass().getName() + ". Make the same kind for every split.");
        }
        allSilent &= added.isSilent();
        allBuiltIn &= added.isBuiltIn();
        added.attach();
        lanes.add(added);
        if (silenceWatch != null) {
            silenceWatch.add(added);
        }
        if (added.isPeriodic()) {
            schedulePeriodicEmit();
        }
        return added;
    }

    void countWaiting(int change) {
        waitingLanes += change;
        anyLaneWaiting.set(waitingLanes > 0);
    }

    /** Takes a watermark that the current lane's split has itself. It breaks a silence, as a record does. */
    void onOwnWatermark(long watermark) {
        if (silenceWatch != null && lane.unheard) {
            silenceWatch.onRecord(lane);
        }
        lane.advanceTo(watermark);
    }

    /** How far the current lane has got. */
    long progress() {
        return progressOf(lane);
    }

    /** How far in event time a lane has got, leaving out what it owes to the clock. */
    long progressOf(WatermarkLane<T> any) {
        return ingestionTime ? Long.MIN_VALUE : advancesWithClock ? any.largestTimestamp : any.watermark();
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
        lanes.remove(lane);
        if (silenceWatch != null) {
            silenceWatch.remove(lane);
        }
        lane.end();
    }

    /** The way of a record: it is stamped, goes downstream, and is then shown to the generator. */
    Passage<T> passage() {
        StrategyOption.MaxJump maxJump = options.option(StrategyOption.MaxJump.class);
        passageMade = true;
        Step.Visit<T> show = (record, timestamp) -> {
            if (timestamp > lane.largestTimestamp) {
                lane.raiseLargest(timestamp);
            }
            lane.generator.onEvent(record, timestamp, lane);
        };
        // A built-in generator looks at the largest timestamp alone, so the record need not exist as an object for it.
        Step generate = allBuiltIn
                ? Step.seldom(timestamp -> timestamp > lane.largestTimestamp, timestamp -> lane.onLarger(timestamp))
                : show;
        List<Step> before = new ArrayList<>();
        if (!(assigner instanceof RecordedTimestamps)) {
            before.addAll(List.of(new Step.Stamp(new PlainTimestamp()), new Step.Stamp(assigner)));
        }
        if (maxJump != null) {
            before.addAll(new JumpLimit<T>(maxJump, context).steps(() -> lane));
        }
        SilenceWatch watch = silenceWatch;
        if (watch != null) {
            before.add(new Step.When(timestamp -> lane.unheard, timestamp -> watch.onRecord(lane)));
        }
        boolean silent = allSilent && maxJump == null;
        return new Passage<>(context, before, List.of(out), silent ? List.of() : List.of(generate), this);
    }

    private void onClock(long now) {
        try {
            for (WatermarkLane<T> each : lanes) {
                each.emitPeriodic();
            }
        } catch (Throwable e) {
            throw context.fail(e);
        }
        schedulePeriodicEmit();
    }

    private @Nullable SilenceWatch watchSilence() {
        StrategyOption.Idleness idleness = options.option(StrategyOption.Idleness.class);
        StrategyOption.ClockAdvance advance = options.option(StrategyOption.ClockAdvance.class);
        if (idleness == null && advance == null) {
            return null;
        }
        return new SilenceWatch(
                context,
                idleness == null ? SilenceWatch.NEVER : idleness.timeoutMillis(),
                advance == null ? SilenceWatch.NEVER : advance.quietMillis(),
                intervalMillis);
    }

    void schedulePeriodicEmit() {
        for (WatermarkLane<T> each : lanes) {
            if (intervalMillis > 0 && each.isPeriodic()) {
                long now = context.clock().now();
                alarm.ringAfter(now + Math.min(intervalMillis - 1, Long.MAX_VALUE - now));
                return;
            }
        }
    }

    private static final class PlainTimestamp implements TimestampAssigner<Object> {
        @Override
        public long extractTimestamp(Object record, long timestamp) {
            return Output.plain(timestamp);
        }
    }
}
