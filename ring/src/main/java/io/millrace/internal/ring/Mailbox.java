package io.millrace.internal.ring;

import io.millrace.internal.flow.TaskGuard;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * How other threads reach a task. Each operator that expects mail has an {@link Inbox} of its own.
 *
 * <p>Between records the task {@linkplain #serve serves} all of them. An operator that must wait in mid-record reads
 * only its own, and what it then emits goes to operators after it. Those on the call stack are all before it, so none
 * is re-entered.
 */
public final class Mailbox {
    private final List<Inbox<?>> inboxes = new ArrayList<>();
    private final Doorbell restingBell;
    private final Doorbell blockedBell;
    private final TaskGuard guard;
    private volatile boolean closed;

    /**
     * @param restingBell where the task waits for work
     * @param blockedBell where the thread that runs the task waits without letting go of it
     */
    public Mailbox(Doorbell restingBell, Doorbell blockedBell, TaskGuard guard) {
        this.restingBell = restingBell;
        this.blockedBell = blockedBell;
        this.guard = guard;
    }

    /** Adds an inbox, before the task starts. Recipients are served in the order that they were added. */
    public <M> Inbox<M> open(Recipient recipient) {
        Inbox<M> inbox = new Inbox<>(this, recipient);
        inboxes.add(inbox);
        return inbox;
    }

    /** Gives each recipient a turn, and says whether any had something to do. */
    public boolean serve() {
        boolean progressed = false;
        for (int i = 0; i < inboxes.size(); i++) {
            progressed |= inboxes.get(i).recipient.serve();
        }
        return progressed;
    }

    public boolean hasRecipients() {
        return !inboxes.isEmpty();
    }

    /** Any thread may ask. */
    public boolean hasMail() {
        for (int i = 0; i < inboxes.size(); i++) {
            if (!inboxes.get(i).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Whether all recipients have ended. */
    public boolean hasEnded() {
        for (int i = 0; i < inboxes.size(); i++) {
            if (!inboxes.get(i).recipient.hasEnded()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Holds the task until {@code done} says so, or the task is stopped. It is asked again whenever mail comes, and
     * after {@code patienceNanos} at the latest.
     */
    public void await(BooleanSupplier done, LongSupplier patienceNanos) {
        while (!done.getAsBoolean()) {
            guard.checkRunning();
            blockedBell.idle(patienceNanos.getAsLong());
        }
        blockedBell.busy();
    }

    /** Has mail dropped from now on. */
    public void close() {
        closed = true;
    }

    boolean isClosed() {
        return closed;
    }

    void ring() {
        restingBell.ring();
        blockedBell.ring();
    }

    /** An operator that has work of its own between records. */
    public interface Recipient {
        /** Reads its mail and does what is due, and says whether there was anything. */
        boolean serve();

        /** How many more records it can take without waiting. */
        int room();

        /** Whether it has ended its output. Its task runs until then, even if all inputs have ended. */
        boolean hasEnded();
    }
}
