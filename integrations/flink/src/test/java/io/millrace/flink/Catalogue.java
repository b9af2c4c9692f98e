package io.millrace.flink;

import static java.time.Duration.ofMillis;
import static java.util.Objects.requireNonNullElse;

import io.millrace.functions.AsyncFunction;
import io.millrace.functions.BroadcastProcessFunction;
import io.millrace.functions.Collector;
import io.millrace.functions.JoinFunction;
import io.millrace.functions.KeyedProcessFunction;
import io.millrace.functions.OpenContext;
import io.millrace.functions.OutputTag;
import io.millrace.functions.ProcessJoinFunction;
import io.millrace.functions.ResultFuture;
import io.millrace.state.BroadcastState;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.stream.AsyncDataStream;
import io.millrace.stream.DataStream;
import io.millrace.stream.KeyedStream;
import io.millrace.stream.SingleOutputStreamOperator;
import io.millrace.windows.Aggregates;
import io.millrace.windows.EventTimeSessionWindows;
import io.millrace.windows.SlidingEventTimeWindows;
import io.millrace.windows.TumblingEventTimeWindows;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.params.shadow.com.univocity.parsers.common.Context;

/**
 * Every kind of state and operator, with results that no parallelism, restart or timing can change. The golden
 * savepoint holds its shape and the names of its classes, so those must not change.
 */
@SuppressWarnings("serial")
final class Catalogue {
    private static final MapStateDescriptor<Long, Long> SEEN = new MapStateDescriptor<>("seen");

    private Catalogue() {}

    /** The events must come from one subtask. */
    static DataStream<String> of(DataStream<Event> events) {
        OutputTag<Event> late = new OutputTag<>("late") {};
        KeyedStream<Event, String> keyed = events.keyBy(Event::key);
        SingleOutputStreamOperator<Event> sliding = keyed.window(
                        SlidingEventTimeWindows.of(ofMillis(900), ofMillis(300)))
                .sideOutputLateData(late)
                .reduce((kept, next) -> new Event(kept.key(), kept.number() * 31 + next.number(), 0));
        DataStream<Event> onTime =
                events.filter(event -> !Event.isLate(event.number())).setParallelism(1);
        DataStream<Event> even = onTime.filter(event -> event.number() % 2 == 0).setParallelism(1);
        DataStream<Event> odd = onTime.filter(event -> event.number() % 2 == 1).setParallelism(1);
        TumblingEventTimeWindows seconds = TumblingEventTimeWindows.of(ofMillis(1000));
        return Stream.of(
                        label("sliding", sliding),
                        label("late", sliding.getSideOutput(late)),
                        label("tumbling", keyed.window(seconds).aggregate(Aggregates.sum(Event::number))),
                        label(
                                "sessions",
                                onTime.keyBy(Event::key)
                                        .window(EventTimeSessionWindows.withGap(ofMillis(300)))
                                        .aggregate(Aggregates.count())),
                        label("counted", keyed.countWindow(7, 5).maxBy("time")),
                        label("quiet", onTime.keyBy(Event::key).process(new Quiet())),
                        label(
                                "interval",
                                even.keyBy(Event::key)
                                        .intervalJoin(odd.keyBy(Event::key))
                                        .between(ofMillis(-100), ofMillis(100))
                                        .process(new Pairs())),
                        label(
                                "joined",
                                even.join(odd)
                                        .where(Event::key)
                                        .equalTo(Event::key)
                                        .window(TumblingEventTimeWindows.of(ofMillis(200)))
                                        .apply((JoinFunction<Event, Event, Long>)
                                                (left, right) -> left.number() - right.number())),
                        label("async", AsyncDataStream.unorderedWait(even, new Lookup(), 1, TimeUnit.HOURS)),
                        label("broadcast", odd.connect(even.broadcast(SEEN)).process(new CountsBroadcasts())))
                .reduce(DataStream::union)
                .orElseThrow();
    }

    private static <T> DataStream<String> label(String branch, DataStream<T> stream) {
        return stream.map(value -> branch + " " + value);
    }

    /** Reports what a key has had once it has been quiet for a while. */
    private static final class Quiet extends KeyedProcessFunction<String, Event, String> {
        private transient ListState<Long> numbers;
        private transient ValueState<Long> deadline;

        @Override
        public void open(OpenContext context) {
            numbers = getRuntimeContext().getListState(new ListStateDescriptor<>("numbers", Long.class));
            deadline = getRuntimeContext().getState(new ValueStateDescriptor<>("deadline", Long.class));
        }

        @Override
        public void processElement(Event event, Context context, Collector<String> out) throws Exception {
            if (deadline.value() != null) {
                context.timerService().deleteEventTimeTimer(deadline.value());
            }
            deadline.update(event.time() + 400);
            context.timerService().registerEventTimeTimer(event.time() + 400);
            numbers.add(event.number());
        }

        @Override
        public void onTimer(long time, OnTimerContext context, Collector<String> out) throws Exception {
            List<Long> all = new ArrayList<>();
            numbers.get().forEach(all::add);
            out.collect(context.getCurrentKey() + all + " at " + time);
            numbers.clear();
            deadline.clear();
        }
    }

    private static final class Pairs extends ProcessJoinFunction<Event, Event, String> {
        @Override
        public void processElement(Event left, Event right, Context context, Collector<String> out) {
            out.collect(left.number() + "-" + right.number());
        }
    }

    private static final class Lookup implements AsyncFunction<Event, Long> {
        @Override
        public void asyncInvoke(Event event, ResultFuture<Long> result) {
            CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> result.complete(List.of(event.number())));
        }
    }

    /** The first subtask reports every hundredth broadcast event, by the count in its state. */
    private static final class CountsBroadcasts extends BroadcastProcessFunction<Event, Event, String> {
        @Override
        public void processElement(Event event, ReadOnlyContext context, Collector<String> out) {}

        @Override
        public void processBroadcastElement(Event event, Context context, Collector<String> out) throws Exception {
            BroadcastState<Long, Long> seen = context.getBroadcastState(SEEN);
            long count = requireNonNullElse(seen.get(0L), 0L) + 1;
            seen.put(0L, count);
            if (count % 100 == 0 && getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
                out.collect(count + " at " + event.number());
            }
        }
    }
}
