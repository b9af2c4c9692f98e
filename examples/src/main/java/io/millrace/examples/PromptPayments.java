package io.millrace.examples;

import io.millrace.functions.Collector;
import io.millrace.functions.ProcessJoinFunction;
import io.millrace.stream.DataStream;
import io.millrace.stream.StreamExecutionEnvironment;
import io.millrace.time.WatermarkStrategy;
import java.time.Duration;

/** Joins each order to the payment that follows it within ten minutes. */
public final class PromptPayments {
    record Event(long order, long millis) {}

    private PromptPayments() {}

    /** Runs the job. An order is placed each minute, and is paid 0, 5, 10 or 15 minutes later. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        WatermarkStrategy<Event> time = WatermarkStrategy.<Event>forBoundedOutOfOrderness(Duration.ofMinutes(15))
                .withTimestampAssigner((event, previous) -> event.millis());
        DataStream<Event> orders =
                env.fromSequence(1, 8).map(n -> new Event(n, n * 60_000)).assignTimestampsAndWatermarks(time);
        DataStream<Event> payments = env.fromSequence(1, 8)
                .map(n -> new Event(n, (n + n % 4 * 5) * 60_000))
                .assignTimestampsAndWatermarks(time);

        orders.keyBy(Event::order)
                .intervalJoin(payments.keyBy(Event::order))
                .between(Duration.ZERO, Duration.ofMinutes(10))
                .process(new Describe())
                .print();
        env.execute("Prompt payments");
    }

    private static final class Describe extends ProcessJoinFunction<Event, Event, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public void processElement(Event order, Event payment, Context context, Collector<String> out) {
            long minutes = (payment.millis() - order.millis()) / 60_000;
            out.collect("order " + order.order() + " paid after " + minutes + " min");
        }
    }
}
