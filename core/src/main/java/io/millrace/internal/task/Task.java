package io.millrace.internal.task;

import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.graph.Work;
import io.millrace.internal.plan.Chain;
import io.millrace.internal.ring.Doorbell;
import io.millrace.internal.sources.Input;
import io.millrace.internal.timers.AlarmClock;
import io.millrace.io.PollResult;
import io.millrace.io.SourceFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One subtask of one chain, as a step function. Threads are the runner's concern.
 *
 * <p>Its life is {@link #open}, {@link #step} until it {@link #hasEnded}, and {@link #close}, which must be called
 * however the others end, and also if they never were. Each needs the {@linkplain #guard guard} to have been entered.
 * A task that is headed by a {@link SourceFunction} is not stepped: the function drives it.
 */
public final class Task {
    private static final long RETRY_NANOS = 2_000_000;

    /** Bounds a sleep, in case the wall clock jumps ahead during it. */
    private static final long MAX_ALARM_SLEEP_MILLIS = 1000;

    final TaskGuard guard = new TaskGuard();
    final Doorbell bell;
    final Doorbell outputBell;
    final AlarmClock clock;

    /** Last operator first, which is the order to open them in. */
    final List<Subtask> subtasks = new ArrayList<>();

    final List<Input> inputs = new ArrayList<>();

    @Nullable
    PushedSource<?> pushedSource;

    private final String name;
    private final BatchSizer batchSizer = new BatchSizer();
    private boolean retrySoon;

    Task(Chain chain, int index, JobScope job) {
        boolean spin = job.graph.settings().spin();
        name = chain.name() + (chain.parallelism() == 1 ? "" : " (" + (index + 1) + "/" + chain.parallelism() + ")");
        // With a source function, only the thread that watches the clock waits here, and it has no reason to spin.
        bell = new Doorbell(spin && !(chain.nodes().get(0).work() instanceof Work.Push));
        outputBell = new Doorbell(spin);
        clock = new AlarmClock(System::currentTimeMillis, bell::ring);
        job.outcome.onStop(this::stop);
    }

    public String name() {
        return name;
    }

    public TaskGuard guard() {
        return guard;
    }

    /** Rung when there may be new work. */
    public Doorbell bell() {
        return bell;
    }

    public @Nullable PushedSource<?> pushedSource() {
        return pushedSource;
    }

    public void open() {
        for (Subtask subtask : subtasks) {
            guard.checkRunning();
            subtask.open();
        }
    }

    /** Rings due alarms and gives each input one bounded turn, and says whether there was anything to do. */
    public boolean step() {
        guard.checkRunning();
        clock.startBatch();
        boolean progressed = clock.ringDueAlarms();
        retrySoon = false;
        for (int i = 0; i < inputs.size(); i++) {
            PollResult result = inputs.get(i).poll(batchSizer.size());
            progressed |= result == PollResult.MORE || result == PollResult.END;
            retrySoon |= result == PollResult.RETRY_SOON;
            if (result == PollResult.END) {
                inputs.remove(i--);
            }
        }
        batchSizer.stepped(progressed);
        return progressed;
    }

    public boolean hasEnded() {
        return inputs.isEmpty();
    }

    /** How long the task may sleep if its bell does not ring: 0 if an alarm is due. */
    public long sleepNanos() {
        long limit = retrySoon ? RETRY_NANOS : Doorbell.FOR_EVER;
        long alarm = clock.nextAlarm();
        if (alarm == AlarmClock.NEVER) {
            return limit;
        }
        long now = System.currentTimeMillis();
        long millis = alarm < now ? 0 : Math.min(MAX_ALARM_SLEEP_MILLIS, alarm - now + 1);
        return Math.min(limit, TimeUnit.MILLISECONDS.toNanos(millis));
    }

    /** Closes the functions, from the source on, and frees all memory. Failures go to the job, and are not thrown. */
    public void close() {
        try {
            for (int i = subtasks.size() - 1; i >= 0; i--) {
                subtasks.get(i).closeFunctions();
            }
        } finally {
            guard.close();
            for (Subtask subtask : subtasks) {
                subtask.freeMemory();
            }
        }
    }

    private void stop() {
        guard.stop();
        bell.ring();
        outputBell.ring();
    }
}
