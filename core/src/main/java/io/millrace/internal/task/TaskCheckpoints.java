package io.millrace.internal.task;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.aligned.Combiner;
import io.millrace.internal.ring.ChannelWriter;
import io.millrace.internal.ring.Doorbell;
import io.millrace.internal.ring.RingInput;
import io.millrace.internal.sources.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * One task's part in checkpoints. It snapshots all its operators at once, between records, and then puts a barrier
 * into each ring that it writes. So barriers never pass through operators, and cost a record nothing.
 */
final class TaskCheckpoints {
    final List<RingInput> ringsIn = new ArrayList<>();
    final List<ChannelWriter<?>> ringsOut = new ArrayList<>();
    final List<Combiner<?>> combiners = new ArrayList<>();
    final List<Split<?, ?>> splits = new ArrayList<>();

    private final Task task;
    private final JobScope job;
    private final Queue<Order> orders = new ConcurrentLinkedQueue<>();
    private Order.@Nullable Take pending;
    /** Whether {@link #pending} only stands in for the order that is still to come. */
    private boolean provisional;

    private boolean holding;
    private boolean released;
    private volatile boolean draining;

    TaskCheckpoints(Task task, JobScope job) {
        this.task = task;
        this.job = job;
    }

    /** Any thread may call this. */
    void tell(Order order) {
        orders.add(order);
        task.bell.ring();
        task.outputBell.ring();
    }

    /** Any thread may ask. */
    boolean hasOrders() {
        return !orders.isEmpty();
    }

    boolean isDraining() {
        return draining;
    }

    /** Obeys the orders that have come, and says whether it did anything. */
    boolean serve() {
        boolean progressed = obeyAll();
        Order.Take take = pending;
        if (take == null || !isAligned()) {
            return progressed;
        }
        pending = null;
        snapshot(take);
        task.mailbox.await(this::mayGoOn, () -> Doorbell.FOR_EVER);
        return true;
    }

    void reportOpening() {
        job.reports.post(new Report.Opened(task));
    }

    void reportEnd() {
        boolean stays = job.takesLastCheckpoint() || draining;
        released |= !stays;
        job.reports.post(new Report.Ended(task, stays));
    }

    boolean isReleased() {
        return released;
    }

    private boolean mayGoOn() {
        while (holding && hasOrders()) {
            obey(orders.remove());
        }
        return !holding;
    }

    private boolean isAligned() {
        for (int i = 0; i < ringsIn.size(); i++) {
            if (!ringsIn.get(i).isAligned()) {
                return false;
            }
        }
        return true;
    }

    private boolean obeyAll() {
        boolean any = false;
        for (Order order = orders.poll(); order != null; order = orders.poll()) {
            obey(order);
            any = true;
        }
        return any;
    }

    private void obey(Order order) {
        if (order instanceof Order.Prepare prepare) {
            pending = new Order.Take(prepare.id(), prepare.timestampMillis(), false, true, false);
            provisional = true;
        } else if (order instanceof Order.Take take) {
            pending = take;
            provisional = false;
            // An inline task gets no turn meanwhile, and waiting would keep the thread from writing the snapshot.
            holding = take.holds() && !job.hosting.inline();
        } else if (order instanceof Order.Completed completed) {
            states().forEach(state -> state.completed(completed));
            task.guard.checkRunning();
            job.reports.post(new Report.Committed(task, completed.take().id()));
        } else if (order instanceof Order.Aborted aborted) {
            states().forEach(state -> state.aborted(aborted.id()));
        } else if (order == Order.Plain.DRAIN) {
            splits.forEach(Split::cutShort);
            draining = true;
        } else if (order == Order.Plain.RESUME) {
            holding = false;
        } else {
            released = true;
        }
    }

    private void snapshot(Order.Take take) {
        List<SubtaskState> states = states();
        states.forEach(state -> state.prepare(take));
        if (provisional) {
            passBarriers();
            freeze(states, awaitTake());
        } else {
            // Before the barriers, which can block: other tasks may be waiting for the memory that the writer frees.
            freeze(states, take);
            passBarriers();
        }
    }

    private Order.Take awaitTake() {
        task.mailbox.await(this::hasOrders, () -> Doorbell.FOR_EVER);
        obey(orders.remove());
        Order.Take take = requireNonNull(pending);
        pending = null;
        return take;
    }

    private void freeze(List<SubtaskState> states, Order.Take take) {
        Report.Taken taken = new Report.Taken(task, new ArrayList<>());
        try {
            states.forEach(state -> state.freeze(take, taken.parts()));
            // A function may have swallowed a failure, and left its state half changed.
            task.guard.checkRunning();
        } catch (Throwable e) {
            taken.close();
            throw e;
        }
        job.reports.post(taken);
    }

    private void passBarriers() {
        combiners.forEach(Combiner::flush);
        ringsOut.forEach(ChannelWriter::barrier);
        ringsIn.forEach(RingInput::passBarriers);
    }

    /** From the first operator to the last. */
    private List<SubtaskState> states() {
        List<SubtaskState> states = new ArrayList<>();
        for (int i = task.subtasks.size() - 1; i >= 0; i--) {
            states.add(task.subtasks.get(i).state());
        }
        return states;
    }
}
