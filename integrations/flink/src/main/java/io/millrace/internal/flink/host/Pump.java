package io.millrace.internal.flink.host;

import io.millrace.internal.ring.Doorbell;
import java.util.concurrent.Callable;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.flink.api.common.operators.MailboxExecutor;
import org.apache.flink.streaming.runtime.tasks.ProcessingTimeService;

/** Has Flink's thread serve a task between records, for as long as the task has output, and lets it sleep otherwise. */
final class Pump {
    private static final long LOOK_AGAIN_MILLIS = 2;

    final Doorbell bell = Doorbell.calling(this::schedule);

    private final MailboxExecutor mailbox;
    private final ProcessingTimeService clock;
    private final Callable<Boolean> serve;
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private volatile boolean running;
    private boolean alarmSet;
    private boolean listenedSinceAlarm;

    /** {@code serve} says whether it found anything to do. */
    Pump(MailboxExecutor mailbox, ProcessingTimeService clock, Callable<Boolean> serve) {
        this.mailbox = mailbox;
        this.clock = clock;
        this.serve = serve;
    }

    void start() {
        running = true;
        schedule();
    }

    void stop() {
        running = false;
    }

    /** Any thread may call this. */
    private void schedule() {
        if (running && scheduled.compareAndSet(false, true)) {
            try {
                // A task that Flink stops runs all other mail until there is none, which would be never.
                mailbox.execute(MailboxExecutor.MailOptions.deferrable(), this::run, "Millrace output");
            } catch (RejectedExecutionException closing) {
                running = false;
            }
        }
    }

    private void run() throws Exception {
        scheduled.set(false);
        if (!servedAny()) {
            bell.listen();
            listenedSinceAlarm = true;
            if (!servedAny() && !alarmSet) {
                setAlarm();
            }
        }
    }

    private boolean servedAny() throws Exception {
        boolean any = running && serve.call();
        if (any) {
            schedule();
        }
        return any;
    }

    /** The bell can miss a record that is written at the moment that it is listened to. */
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if the callback throws.
    private void setAlarm() {
        alarmSet = true;
        listenedSinceAlarm = false;
        clock.registerTimer(clock.getCurrentProcessingTime() + LOOK_AGAIN_MILLIS, time -> {
            alarmSet = false;
            if (!servedAny() && listenedSinceAlarm) {
                setAlarm();
            }
        });
    }
}
