package io.millrace.stream;

import static java.time.Duration.ofMillis;

import io.millrace.config.RestartStrategy;
import io.millrace.functions.AggregateFunction;
import io.millrace.functions.AsyncFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.JoinFunction;
import io.millrace.functions.KeyedBroadcastProcessFunction;
import io.millrace.functions.KeyedProcessFunction;
import io.millrace.functions.MapFunction;
import io.millrace.functions.ProcessJoinFunction;
import io.millrace.functions.ResultFuture;
import io.millrace.functions.RuntimeContext;
import io.millrace.functions.Shared;
import io.millrace.io.Boundedness;
import io.millrace.io.PollResult;
import io.millrace.io.PullSource;
import io.millrace.io.SourceFunction;
import io.millrace.io.SplitCursor;
import io.millrace.io.SplitOutput;
import io.millrace.sinks.TwoPhaseCommitSinkFunction;
import io.millrace.state.AggregatingState;
import io.millrace.state.AggregatingStateDescriptor;
import io.millrace.state.BroadcastState;
import io.millrace.state.CheckpointedFunction;
import io.millrace.state.FunctionInitializationContext;
import io.millrace.state.FunctionSnapshotContext;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.MapState;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.testing.Jobs;
import io.millrace.testing.Reading;
import io.millrace.time.WatermarkStrategy;
import io.millrace.windows.Aggregates;
import io.millrace.windows.ContinuousEventTimeTrigger;
import io.millrace.windows.CountTrigger;
import io.millrace.windows.EventTimeSessionWindows;
import io.millrace.windows.ProcessWindowFunction;
import io.millrace.windows.SlidingEventTimeWindows;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.TumblingEventTimeWindows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A job with every kind of state, under default uids. Golden checkpoints hold its shape and the names of its classes,
 * so those must not change. Its sink keeps records in its transactions: a restore commits all that came before it.
 */
@SuppressWarnings("serial")
final class GoldenJob {
    static final int LENGTH = 60;
    static final int PAUSE = 37;
    static final int BRANCHES = 20;

    private static final int FIRST_UNANSWERED = PAUSE - 4;
    private static final int TIMER_MILLIS = 1000;
    private static final int PUSHED_BEFORE_PAUSE = 3;
    private static final MapStateDescriptor<String, Long> RULES = new MapStateDescriptor<>("rules");

    final List<String> committed = new CopyOnWriteArrayList<>();
    final AtomicInteger read = new AtomicInteger();

    private final boolean pauses;
    private final AtomicInteger pushed = new AtomicInteger();
    private final CountDownLatch clockRang = new CountDownLatch(1);

    /** One that {@code pauses} reads a part of each input, and waits with requests in flight and a timer set. */
    GoldenJob(boolean pauses) {
        this.pauses = pauses;
    }

    boolean hasPaused() {
        return read.get() == PAUSE && pushed.get() == PUSHED_BEFORE_PAUSE;
    }

    StreamExecutionEnvironment build(int parallelism) {
        StreamExecutionEnvironment env = Jobs.env().enableCheckpointing(3_600_000);
        env.setRestartStrategy(RestartStrategy.none());
        Shared<GoldenJob> job = Shared.of(this);
        WatermarkStrategy<Reading> strategy = WatermarkStrategy.<Reading>forBoundedOutOfOrderness(ofMillis(5))
                .withTimestampAssigner((reading, previous) -> reading.time());
        // The sources are read in turns, so the two that follow pause with the first. That has one subtask, since an
        // empty one would hold the watermark back until its thread had run, and so move a trigger's early firings.
        DataStream<Reading> readings =
                env.fromSource(new Readings(job), strategy, "Readings").setParallelism(1);
        DataStream<Long> sequence = env.fromSequence(0, 299).assignTimestampsAndWatermarks(Feed.ascending());
        DataStream<String> finished = env.fromData("x", "y");
        DataStream<Long> counted = env.addSource(new Counter(job));

        env.setParallelism(parallelism);
        KeyedStream<Reading, String> keyed = readings.keyBy(Reading::key);
        List<DataStream<String>> branches = new ArrayList<>(windows(keyed));
        branches.addAll(joins(readings));
        branches.add(label("rolling", keyed.sum("value")));
        branches.add(label("states", keyed.process(new AllStates())));
        branches.add(label("broadcast", keyed.connect(readings.broadcast(RULES)).process(new Rules())));
        branches.add(label(
                "async",
                AsyncDataStream.orderedWait(readings, new Lookup(job), 1, TimeUnit.HOURS)
                        .setParallelism(1)));
        branches.add(label("operator", readings.map(new Tally()).setParallelism(1)));
        branches.add(label(
                "sequence",
                sequence.windowAll(TumblingEventTimeWindows.of(ofMillis(70))).reduce(Long::sum)));
        branches.add(label("finished", finished));
        branches.add(label("clock", counted.keyBy(n -> 0L).process(new Alarm(job))));
        branches.stream().reduce(DataStream::union).orElseThrow().addSink(new Committer(job));
        return env;
    }

    private static List<DataStream<String>> windows(KeyedStream<Reading, String> keyed) {
        TumblingEventTimeWindows tumbling = TumblingEventTimeWindows.of(ofMillis(50));
        SlidingEventTimeWindows sliding = SlidingEventTimeWindows.of(ofMillis(60), ofMillis(20));
        EventTimeSessionWindows sessions = EventTimeSessionWindows.withGap(ofMillis(14));
        return List.of(
                label("tumbling", keyed.window(tumbling).aggregate(Aggregates.sum(Reading::value))),
                label(
                        "listed",
                        keyed.window(tumbling).allowedLateness(ofMillis(30)).process(new Listing())),
                label("sliced", keyed.window(sliding).aggregate(Aggregates.max(Reading::value))),
                label("reduced", keyed.window(sliding).reduce(GoldenJob::mix)),
                label("accumulated", keyed.window(sliding).aggregate(new Joined())),
                label("sessions", keyed.window(sessions).aggregate(Aggregates.count())),
                label(
                        "merging",
                        keyed.window(sessions).trigger(CountTrigger.of(2)).aggregate(new Joined())),
                label(
                        "triggered",
                        keyed.window(tumbling)
                                .trigger(ContinuousEventTimeTrigger.of(ofMillis(20)))
                                .aggregate(Aggregates.count())),
                label("counted", keyed.countWindow(5).reduce(GoldenJob::mix)),
                label("evicted", keyed.countWindow(4, 3).reduce(GoldenJob::mix)));
    }

    private static List<DataStream<String>> joins(DataStream<Reading> readings) {
        DataStream<Reading> even =
                readings.filter(reading -> reading.value() % 2 == 0).setParallelism(1);
        DataStream<Reading> odd =
                readings.filter(reading -> reading.value() % 2 == 1).setParallelism(1);
        return List.of(
                label(
                        "interval",
                        even.keyBy(Reading::key)
                                .intervalJoin(odd.keyBy(Reading::key))
                                .between(ofMillis(-20), ofMillis(20))
                                .process(new ProcessJoinFunction<Reading, Reading, String>() {
                                    @Override
                                    public void processElement(
                                            Reading left, Reading right, Context context, Collector<String> out) {
                                        out.collect(left.value() + "-" + right.value());
                                    }
                                })),
                label(
                        "joined",
                        even.join(odd)
                                .where(Reading::key)
                                .equalTo(Reading::key)
                                .window(TumblingEventTimeWindows.of(ofMillis(40)))
                                .apply((JoinFunction<Reading, Reading, String>)
                                        (left, right) -> left.value() + "-" + right.value())));
    }

    private static <T> DataStream<String> label(String branch, DataStream<T> stream) {
        return stream.map(value -> branch + " " + value);
    }

    private static Reading mix(Reading kept, Reading next) {
        return new Reading(kept.key(), kept.value() * 31 + next.value(), next.time());
    }

    record Position(int next) {}

    record Lines(List<String> lines) {}

    private record Readings(Shared<GoldenJob> job) implements PullSource<Reading, Position> {
        @Override
        public Boundedness getBoundedness() {
            return Boundedness.BOUNDED;
        }

        @Override
        public List<Position> createSplits(int parallelism) {
            return List.of(new Position(0));
        }

        @Override
        public SplitCursor<Reading, Position> openSplit(Position split, Context context) {
            return new SplitCursor<>() {
                private int next = split.next;

                @Override
                public PollResult poll(SplitOutput<Reading> output, int maxRecords) {
                    if (next == PAUSE && job.get().pauses) {
                        return PollResult.WAIT_FOR_WAKE_UP;
                    }
                    output.collect(new Reading("k" + next * next / 5 % 3, next, 4L * next - next % 3 * 4));
                    job.get().read.incrementAndGet();
                    return ++next == LENGTH ? PollResult.END : PollResult.MORE;
                }

                @Override
                public Position remaining() {
                    return new Position(next);
                }
            };
        }
    }

    /** It ends only once the processing-time timer has fired, which the end would give up. */
    private static final class Counter implements SourceFunction<Long>, CheckpointedFunction {
        private final Shared<GoldenJob> job;
        private transient ListState<Long> saved;
        private long next;

        Counter(Shared<GoldenJob> job) {
            this.job = job;
        }

        @Override
        public void run(SourceContext<Long> out) throws InterruptedException {
            while (next < (job.get().pauses ? PUSHED_BEFORE_PAUSE : 2 * PUSHED_BEFORE_PAUSE)) {
                synchronized (out.getCheckpointLock()) {
                    out.collect(next++);
                    job.get().pushed.incrementAndGet();
                }
            }
            job.get().clockRang.await();
        }

        @Override
        public void cancel() {}

        @Override
        public void snapshotState(FunctionSnapshotContext context) throws Exception {
            saved.update(List.of(next));
        }

        @Override
        public void initializeState(FunctionInitializationContext context) throws Exception {
            saved = context.getOperatorStateStore().getListState(new ListStateDescriptor<>("next", Long.class));
            saved.get().forEach(position -> next = position);
        }
    }

    private static final class Alarm extends KeyedProcessFunction<Long, Long, String> {
        private final Shared<GoldenJob> job;

        Alarm(Shared<GoldenJob> job) {
            this.job = job;
        }

        @Override
        public void processElement(Long n, Context context, Collector<String> out) {
            if (n == 0) {
                long now = context.timerService().currentProcessingTime();
                context.timerService().registerProcessingTimeTimer(now + (job.get().pauses ? TIMER_MILLIS : 0));
            }
            out.collect("count " + n);
        }

        @Override
        public void onTimer(long time, OnTimerContext context, Collector<String> out) {
            if (job.get().pauses) {
                context.timerService().registerProcessingTimeTimer(time + TIMER_MILLIS);
            } else {
                out.collect("rang");
                job.get().clockRang.countDown();
            }
        }
    }

    private static final class AllStates extends KeyedProcessFunction<String, Reading, String> {
        @Override
        public void processElement(Reading reading, Context context, Collector<String> out) throws Exception {
            RuntimeContext store = getRuntimeContext();
            ValueStateDescriptor<Reading> expiring = new ValueStateDescriptor<>("first", Reading.class);
            expiring.enableTimeToLive(
                    StateTtlConfig.newBuilder(Duration.ofDays(365_000)).build());
            ValueState<Reading> first = store.getState(expiring);
            ValueState<String> last = store.getState(new ValueStateDescriptor<>("last", String.class));
            ListState<Long> list = store.getListState(new ListStateDescriptor<>("list", Long.class));
            MapState<Long, Long> map = store.getMapState(new MapStateDescriptor<>("map", Long.class, Long.class));
            ReducingState<Reading> reduced =
                    store.getReducingState(new ReducingStateDescriptor<>("reduced", GoldenJob::mix));
            AggregatingState<Reading, Long> count =
                    store.getAggregatingState(new AggregatingStateDescriptor<>("count", Aggregates.<Reading>count()));
            out.collect(Arrays.asList(
                            first.value(),
                            last.value(),
                            list.get(),
                            map.get(reading.value() % 4),
                            reduced.get(),
                            count.get(),
                            store.getLongState("long").add(reading.value()),
                            store.getDoubleState("double").add(0.5))
                    .toString());
            first.update(first.value() == null ? reading : first.value());
            last.update(reading.toString());
            list.addAll(reading.value() % 7 == 0 ? List.of(reading.value()) : List.of());
            map.put(reading.value() % 4, reading.time());
            reduced.add(reading);
            count.add(reading);
            context.timerService().registerEventTimeTimer(reading.time() + 25);
        }

        @Override
        public void onTimer(long time, OnTimerContext context, Collector<String> out) {
            out.collect("timer " + context.getCurrentKey() + " " + time);
        }
    }

    private static final class Rules extends KeyedBroadcastProcessFunction<String, Reading, Reading, String> {
        @Override
        public void processElement(Reading reading, ReadOnlyContext context, Collector<String> out) {
            context.timerService().registerEventTimeTimer(1000);
        }

        @Override
        public void processBroadcastElement(Reading rule, Context context, Collector<String> out) throws Exception {
            BroadcastState<String, Long> rules = context.getBroadcastState(RULES);
            rules.put(rule.key(), rule.value() + Objects.requireNonNullElse(rules.get(rule.key()), 0L));
        }

        @Override
        public void onTimer(long time, OnTimerContext context, Collector<String> out) throws Exception {
            out.collect(context.getCurrentKey() + "="
                    + context.getBroadcastState(RULES).get(context.getCurrentKey()));
        }
    }

    private record Lookup(Shared<GoldenJob> job) implements AsyncFunction<Reading, Long> {
        @Override
        public void asyncInvoke(Reading reading, ResultFuture<Long> result) {
            if (!job.get().pauses || reading.value() < FIRST_UNANSWERED) {
                result.complete(List.of(reading.value()));
            }
        }
    }

    private static final class Tally implements MapFunction<Reading, String>, CheckpointedFunction {
        private transient ListState<Long> tens;
        private transient BroadcastState<String, Long> firsts;

        @Override
        public String map(Reading reading) throws Exception {
            tens.addAll(reading.value() % 10 == 0 ? List.of(reading.value()) : List.of());
            firsts.put(reading.key(), Objects.requireNonNullElse(firsts.get(reading.key()), reading.value()));
            return tens.get() + " " + firsts.get(reading.key());
        }

        @Override
        public void snapshotState(FunctionSnapshotContext context) {}

        @Override
        public void initializeState(FunctionInitializationContext context) throws Exception {
            tens = context.getOperatorStateStore().getUnionListState(new ListStateDescriptor<>("tens", Long.class));
            firsts = context.getOperatorStateStore().getBroadcastState(new MapStateDescriptor<>("firsts"));
        }
    }

    private static final class Listing extends ProcessWindowFunction<Reading, String, String, TimeWindow> {
        @Override
        public void process(String key, Context context, Iterable<Reading> readings, Collector<String> out) {
            out.collect(readings + " "
                    + context.windowState().getLongState("firings").add(1) + " "
                    + context.globalState().getLongState("windows").add(1));
        }
    }

    private static final class Joined implements AggregateFunction<Reading, String, String> {
        @Override
        public String createAccumulator() {
            return "";
        }

        @Override
        public String add(Reading reading, String joined) {
            return joined + "+" + reading.value();
        }

        @Override
        public String getResult(String joined) {
            return joined;
        }

        @Override
        public String merge(String a, String b) {
            return a + b;
        }
    }

    private static final class Committer extends TwoPhaseCommitSinkFunction<String, Lines, Void> {
        private final Shared<GoldenJob> job;

        Committer(Shared<GoldenJob> job) {
            this.job = job;
        }

        @Override
        protected Lines beginTransaction() {
            return new Lines(new ArrayList<>());
        }

        @Override
        protected void invoke(Lines transaction, String line, Context context) {
            transaction.lines.add(line);
        }

        @Override
        protected void preCommit(Lines transaction) {}

        @Override
        protected void commit(Lines transaction) {
            job.get().committed.addAll(transaction.lines);
        }

        @Override
        protected void abort(Lines transaction) {}
    }
}
