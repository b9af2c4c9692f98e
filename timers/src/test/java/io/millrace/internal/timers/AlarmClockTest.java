package io.millrace.internal.timers;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.flow.ProcessingClock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class AlarmClockTest {
    private final AtomicLong wall = new AtomicLong(100);
    private final AtomicInteger wakeUps = new AtomicInteger();
    private final AlarmClock clock = new AlarmClock(wall::get, wakeUps::incrementAndGet);
    private final List<Long> rings = new ArrayList<>();
    private final ProcessingClock.Alarm alarm = clock.alarm(rings::add);

    @Test
    void anAlarmRingsOnceItsEarliestTimeHasPassed() {
        alarm.ringAfter(120);
        alarm.ringAfter(110);
        alarm.ringAfter(130);
        assertThat(wakeUps).hasValue(2);

        for (long time : new long[] {110, 111, 200}) {
            wall.set(time);
            clock.ringDueAlarms();
        }
        assertThat(rings).containsExactly(111L);
        assertThat(clock.nextAlarm()).isEqualTo(AlarmClock.NEVER);
    }

    @Test
    void aCancelledAlarmStaysSilent() {
        alarm.ringAfter(50);
        alarm.cancel();
        clock.ringDueAlarms();
        assertThat(rings).isEmpty();
    }

    @Test
    void timeNeverRunsBackwardsAndStandsStillWithinABatch() {
        assertThat(clock.batchTime()).isEqualTo(100);
        wall.set(150);
        assertThat(clock.now()).isEqualTo(150);
        assertThat(clock.batchTime()).isEqualTo(100);

        wall.set(90);
        clock.startBatch();
        assertThat(clock.batchTime()).isEqualTo(150);
    }
}
