package io.millrace.internal.choice;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.windows.ContinuousEventTimeTrigger;
import io.millrace.windows.ContinuousProcessingTimeTrigger;
import io.millrace.windows.CountEvictor;
import io.millrace.windows.EventTimeSessionWindows;
import io.millrace.windows.EventTimeTrigger;
import io.millrace.windows.ProcessingTimeSessionWindows;
import io.millrace.windows.ProcessingTimeTrigger;
import io.millrace.windows.SlidingProcessingTimeWindows;
import io.millrace.windows.TimeEvictor;
import io.millrace.windows.TumblingEventTimeWindows;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** javac infers the nearest common superclass, so none of this would compile if that were package-private. */
class BuiltInTypesTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    @Test
    void assignersOfOneFamilyCanBeListedTogether() {
        var aligned = Stream.of(TumblingEventTimeWindows.of(SECOND), SlidingProcessingTimeWindows.of(SECOND, SECOND));
        var sessions = Stream.of(EventTimeSessionWindows.withGap(SECOND), ProcessingTimeSessionWindows.withGap(SECOND));

        assertThat(aligned.map(assigner -> assigner.isEventTime())).containsExactly(true, false);
        assertThat(sessions.map(assigner -> assigner.isEventTime())).containsExactly(true, false);
    }

    @Test
    void triggersCanBeListedTogether() {
        var plain = Stream.of(EventTimeTrigger.create(), ProcessingTimeTrigger.create());
        var continuous = Stream.of(ContinuousEventTimeTrigger.of(SECOND), ContinuousProcessingTimeTrigger.of(SECOND));

        assertThat(plain.map(trigger -> trigger.canMerge())).containsExactly(true, true);
        assertThat(continuous.map(trigger -> trigger.canMerge())).containsExactly(true, true);
    }

    @Test
    void evictorsCanBeListedTogether() {
        var evictors = Stream.of(CountEvictor.of(3), TimeEvictor.of(SECOND));

        assertThat(evictors.map(evictor -> evictor.toString()))
                .containsExactly("CountEvictor(3)", "TimeEvictor(1000 ms)");
    }
}
