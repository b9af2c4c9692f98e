package io.millrace.examples;

import io.millrace.functions.Collector;
import io.millrace.functions.KeyedBroadcastProcessFunction;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.MapStateDescriptor;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;

/** Checks speeds against broadcast limits. A car may arrive before the limits do, so it waits for a watermark. */
public final class SpeedLimits {
    record Speed(String road, long kmh, long millis) {}

    private static final MapStateDescriptor<String, Long> LIMITS = new MapStateDescriptor<>("limits");
    private static final ListStateDescriptor<Long> WAITING = new ListStateDescriptor<>("waiting");

    private SpeedLimits() {}

    /** Runs the job, which prints each car that is too fast. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        WatermarkStrategy<Speed> time = WatermarkStrategy.<Speed>forMonotonousTimestamps()
                .withTimestampAssigner((speed, previous) -> speed.millis());
        var limits = env.fromData(new Speed("lane", 50, 0), new Speed("bypass", 80, 0));
        env.fromSequence(1, 8)
                .map(n -> new Speed(n % 2 == 0 ? "lane" : "bypass", 20 + 10 * n, 1000 * n))
                .assignTimestampsAndWatermarks(time)
                .keyBy(Speed::road)
                .connect(limits.assignTimestampsAndWatermarks(time).broadcast(LIMITS))
                .process(new Check())
                .print();
        env.execute("Speed limits");
    }

    @SuppressWarnings("serial")
    private static final class Check extends KeyedBroadcastProcessFunction<String, Speed, Speed, String> {
        @Override
        public void processBroadcastElement(Speed limit, Context context, Collector<String> out) throws Exception {
            context.getBroadcastState(LIMITS).put(limit.road(), limit.kmh());
        }

        @Override
        public void processElement(Speed car, ReadOnlyContext context, Collector<String> out) throws Exception {
            getRuntimeContext().getListState(WAITING).add(car.kmh());
            context.timerService().registerEventTimeTimer(car.millis());
        }

        @Override
        public void onTimer(long time, OnTimerContext context, Collector<String> out) throws Exception {
            Long limit = context.getBroadcastState(LIMITS).get(context.getCurrentKey());
            for (long kmh : getRuntimeContext().getListState(WAITING).get()) {
                if (limit != null && kmh > limit) {
                    out.collect(context.getCurrentKey() + ": " + kmh + " km/h, limit " + limit);
                }
            }
            getRuntimeContext().getListState(WAITING).clear();
        }
    }
}
