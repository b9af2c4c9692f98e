package io.millrace.examples;

import io.millrace.functions.RichFilterFunction;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.stream.StreamExecutionEnvironment;
import java.time.Duration;

/** Drops messages that are delivered again within an hour, without remembering their ids for ever. */
public final class RepeatedDeliveries {
    private RepeatedDeliveries() {}

    /** Runs the job, which gets 20 deliveries of 6 messages and prints each message once. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        env.fromSequence(1, 20)
                .map(n -> "message-" + n * n % 11)
                .keyBy(id -> id)
                .filter(new FirstDelivery())
                .print();
        env.execute("Repeated deliveries");
    }

    private static final class FirstDelivery extends RichFilterFunction<String> {
        private static final long serialVersionUID = 1L;

        private final ValueStateDescriptor<Boolean> seen = new ValueStateDescriptor<>("seen");

        FirstDelivery() {
            seen.enableTimeToLive(StateTtlConfig.newBuilder(Duration.ofHours(1)).build());
        }

        @Override
        public boolean filter(String id) throws Exception {
            ValueState<Boolean> state = getRuntimeContext().getState(seen);
            if (state.value() != null) {
                return false;
            }
            state.update(true);
            return true;
        }
    }
}
