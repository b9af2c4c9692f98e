package io.millrace.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatermarkMergeTest {
    private final Recorder out = new Recorder();
    private final WatermarkMerge merge = new WatermarkMerge(3, out);

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void theWatermarkIsTheMinimumAndIsSentOnlyWhenItRises(long seed) {
        Random random = new Random(seed);
        long[] inputs = {Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE};
        Set<String> expected = new LinkedHashSet<>();
        for (int step = 0; step < 2000; step++) {
            int input = random.nextInt(inputs.length);
            inputs[input] = Math.max(-100, inputs[input]) + 1 + random.nextInt(3);
            merge.input(input).watermark(inputs[input]);
            expected.add("W" + Arrays.stream(inputs).min().orElseThrow());
        }
        expected.remove("W" + Long.MIN_VALUE);
        assertThat(out.events).containsExactlyElementsOf(expected);
    }

    @Test
    void anIdleInputHoldsNothingBackAndCannotTurnTimeBackWhenItReturns() {
        merge.watermark(0, 5);
        merge.watermark(1, 20);
        merge.watermark(2, 30);
        merge.idle(0, true);
        merge.idle(0, false);
        merge.watermark(1, 40);
        merge.watermark(0, 25);
        assertThat(out.events).containsExactly("W5", "W20", "W25");
    }

    @Test
    void finishedInputsDoNotCarryAnIdleOneToTheEndOfTime() {
        merge.watermark(0, 5);
        merge.idle(0, true);
        for (int input : new int[] {1, 2}) {
            merge.watermark(input, Long.MAX_VALUE);
            merge.end();
        }
        assertThat(out.events).containsExactly("W5", "idle");

        merge.watermark(0, Long.MAX_VALUE);
        merge.end();
        assertThat(out.events).containsExactly("W5", "idle", "active", "Wmax", "end");
    }
}
