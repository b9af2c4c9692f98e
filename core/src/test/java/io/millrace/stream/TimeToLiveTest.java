package io.millrace.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.functions.Collector;
import io.millrace.functions.ProcessFunction;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.testing.Jobs;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@SuppressWarnings("serial")
class TimeToLiveTest {
    @Test
    void aJobWritesMoreThanItsBudgetThoughNoKeyComesTwice() throws Exception {
        StreamExecutionEnvironment env = Jobs.env();
        env.getConfig().setMemoryBudget(32 << 20);
        ValueStateDescriptor<String> descriptor = new ValueStateDescriptor<>("padding");
        descriptor.enableTimeToLive(
                StateTtlConfig.newBuilder(Duration.ofMillis(1)).build());

        // The job writes 80 MB. Every fiftieth record waits for its state to expire, which bounds their rate.
        DataStream<Long> expired = env.fromSequence(1, 20_000).keyBy(n -> n).process(new ProcessFunction<Long, Long>() {
            @Override
            public void processElement(Long n, Context context, Collector<Long> out) throws Exception {
                ValueState<String> state = getRuntimeContext().getState(descriptor);
                state.update("x".repeat(4000));
                if (n % 50 == 0) {
                    while (state.value() != null) {
                        Thread.onSpinWait();
                    }
                    out.collect(n);
                }
            }
        });

        assertThat(Jobs.run(expired)).hasSize(400);
    }
}
