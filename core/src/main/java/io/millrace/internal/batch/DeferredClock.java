package io.millrace.internal.batch;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.timers.AlarmClock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The clock of a keyed operator in batch mode. Its alarms wait for the end of the input, and then all ring: after the
 * event-time timers have fired, and before the last watermark goes on.
 *
 * <p>For each alarm, the clock jumps past the latest time that it was ever set to. An operator that has more waiting,
 * as windows do, sets the alarm once as it finishes, and is rung again. More settings than that mean timers that set
 * new timers, which would never end.
 */
final class DeferredClock implements ProcessingClock {
    private static final long NOT_SET = Long.MIN_VALUE;

    private final OperatorContext context;
    private final ProcessingClock real;
    private final List<DeferredAlarm> alarms = new ArrayList<>();
    private long jumpedTo = Long.MIN_VALUE;

    private DeferredClock(OperatorContext context) {
        this.context = context;
        this.real = context.clock();
    }

    /** Makes an operator that runs on such a clock. */
    static <I, O> Output<I> run(Host host, OperatorFactory<I, O> factory, Output<O> out) {
        DeferredClock clock = new DeferredClock(host.context());
        MemoryAccount anchor = host.resources().account("the state");
        StateResources resources = new StateResources(
                new ContextWithClock(host.context(), clock),
                anchor.budget(),
                host.resources().codecs());
        anchor.onClose(resources::close);
        return factory.create(
                new Host(resources, host.settings(), host.keys()), Passage.to(List.of(out), clock.ringingBefore(out)));
    }

    @Override
    public long now() {
        return Math.max(jumpedTo, real.now());
    }

    @Override
    public long batchTime() {
        return Math.max(jumpedTo, real.batchTime());
    }

    @Override
    public Alarm alarm(LongConsumer callback) {
        DeferredAlarm alarm = new DeferredAlarm(callback);
        alarms.add(alarm);
        return alarm;
    }

    private Signals ringingBefore(Signals out) {
        return new Signals() {
            @Override
            public void watermark(long watermark) {
                if (watermark == Long.MAX_VALUE) {
                    List.copyOf(alarms).forEach(DeferredAlarm::ringOut);
                    out.watermark(watermark);
                }
            }

            @Override
            public void idle(boolean idle) {}

            @Override
            public void end() {
                out.end();
            }
        };
    }

    private final class DeferredAlarm implements Alarm {
        private final LongConsumer callback;
        private long latest = NOT_SET;
        private long settings;

        DeferredAlarm(LongConsumer callback) {
            this.callback = callback;
        }

        @Override
        public void ringAfter(long time) {
            if (time != AlarmClock.NEVER) {
                latest = Math.max(latest, Math.max(time, NOT_SET + 1));
                settings++;
            }
        }

        @Override
        public void cancel() {
            latest = NOT_SET;
        }

        void ringOut() {
            for (boolean more = true; more && latest != NOT_SET; more = settings == 1) {
                context.guard().checkRunning();
                jumpedTo = Math.max(now(), latest + 1);
                latest = NOT_SET;
                settings = 0;
                callback.accept(jumpedTo);
            }
        }
    }
}
