package io.millrace.internal.batch;

import io.millrace.internal.flow.ForwardingContext;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.graph.Host;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.state.StateResources;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The clock of a keyed operator in batch mode. Its alarms wait for the end of the input, and then all ring: after the
 * event-time timers have fired, and before the last watermark goes on.
 */
final class DeferredClock implements ProcessingClock {
    private final ProcessingClock real;
    private final List<DeferredAlarm> alarms = new ArrayList<>();
    private boolean inputEnded;

    private DeferredClock(OperatorContext context) {
        this.real = context.clock();
    }

    /** Makes an operator that runs on such a clock. */
    static <I, O> Output<I> run(Host host, OperatorFactory<I, O> factory, Output<O> out) {
        DeferredClock clock = new DeferredClock(host.context());
        StateResources resources = host.resources().seenBy(new ForwardingContext(host.context()) {
            @Override
            public ProcessingClock clock() {
                return clock;
            }
        });
        Output<I> operator = factory.create(
                new Host(resources, host.settings(), host.keys()), Passage.to(List.of(out), clock.ringingBefore(out)));
        return LastWatermark.before(operator, host.context(), () -> clock.inputEnded = true);
    }

    @Override
    public long now() {
        return real.now();
    }

    @Override
    public long batchTime() {
        return real.batchTime();
    }

    @Override
    public boolean takesTimers() {
        return !inputEnded;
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

    private static final class DeferredAlarm implements Alarm {
        private final LongConsumer callback;
        private boolean set;

        DeferredAlarm(LongConsumer callback) {
            this.callback = callback;
        }

        @Override
        public void ringAfter(long time) {
            // Even the largest time counts: the end of the input is the end of time.
            set = true;
        }

        @Override
        public void cancel() {
            set = false;
        }

        void ringOut() {
            if (set) {
                callback.accept(Long.MAX_VALUE);
            }
        }
    }
}
