package io.millrace.internal.ring;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * How one thread waits for work that others bring: it spins, then yields, then sleeps until the bell rings.
 *
 * <p>The waiter calls {@link #idle} each time that it finds nothing to do, and {@link #busy} when it does. Before
 * sleeping it announces that it will and returns once more to look, so a ringer sees the announcement or the waiter
 * sees the work. Ringers skip the fence that would make this airtight, as it would cost more than handing over a
 * record. Their write can then be missed only while it is still in flight, so the first sleep is a short one.
 */
public final class Doorbell {
    /** A wait that only a ring ends. */
    public static final long FOR_EVER = Long.MAX_VALUE;

    private static final int SPINS = 16;
    private static final int PAUSES_PER_SPIN = 32;
    private static final int ANNOUNCE = SPINS + 16;
    private static final long FIRST_SLEEP_NANOS = 1_000_000;

    private final @Nullable HoldUp waiting;
    private @Nullable Runnable listener;
    private volatile @Nullable Thread sleeper;
    private boolean neverSleep;
    private int spins = SPINS;
    private int idleRounds;
    private long announcedNanos;

    /** A timed wait is inside a call from users' code, perhaps on a thread of theirs, so an interrupt is given back. */
    private boolean interruptOwed;

    public Doorbell(boolean neverSleep) {
        this(neverSleep, null);
    }

    /** {@code waiting} times the waits. */
    public Doorbell(boolean neverSleep, @Nullable HoldUp waiting) {
        this.neverSleep = neverSleep;
        this.waiting = waiting;
    }

    /** Wakes the waiter if it sleeps. Call it after making the work visible. */
    public void ring() {
        Thread thread = sleeper;
        if (thread != null) {
            wake(thread);
        }
    }

    /** A bell for a waiter that does not sleep here, but is called back. The listener must not block. */
    public static Doorbell calling(Runnable listener) {
        Doorbell bell = new Doorbell(false);
        bell.listener = listener;
        return bell;
    }

    /**
     * Has the next ring unpark the caller and call the listener. The caller must then look for work once more, and
     * again after a millisecond.
     */
    public void listen() {
        sleeper = Thread.currentThread();
    }

    /** Has the waiter yield where it would spin, for when the thread that it waits for may need its core. */
    public void shareCore() {
        spins = 0;
    }

    /** Lets a waiter that has no more records to expect sleep like any other. Only the waiter may call this. */
    public void allowSleep() {
        neverSleep = false;
    }

    public void busy() {
        if (waiting != null) {
            waiting.set(false);
        }
        if (idleRounds > ANNOUNCE) {
            sleeper = null;
            if (interruptOwed) {
                interruptOwed = false;
                Thread.currentThread().interrupt();
            }
        }
        idleRounds = 0;
    }

    /** Waits a little, or until the bell rings, but no longer than {@code maxNanos}. */
    @SuppressWarnings("ThreadPriorityCheck") // With more tasks than cores, yielding lets the producer run.
    public void idle(long maxNanos) {
        if (waiting != null) {
            waiting.set(true);
        }
        if (neverSleep) {
            Thread.onSpinWait();
        } else if (idleRounds < spins) {
            // Looking less often lets a busy producer fill a batch without losing its cache line.
            for (int pause = 0; pause < PAUSES_PER_SPIN; pause++) {
                Thread.onSpinWait();
            }
            idleRounds++;
        } else if (idleRounds < ANNOUNCE) {
            Thread.yield();
            idleRounds++;
        } else if (!Thread.currentThread().equals(sleeper)) {
            // Threads may take turns at being the waiter, and the last one may have left its announcement.
            sleeper = Thread.currentThread();
            announcedNanos = System.nanoTime();
            idleRounds = ANNOUNCE + 1;
        } else if (idleRounds == ANNOUNCE + 1) {
            sleep(Math.min(maxNanos, FIRST_SLEEP_NANOS));
            if (System.nanoTime() - announcedNanos >= FIRST_SLEEP_NANOS) {
                idleRounds++;
            }
        } else {
            sleep(maxNanos);
        }
    }

    private void wake(Thread thread) {
        sleeper = null;
        LockSupport.unpark(thread);
        if (listener != null) {
            listener.run();
        }
    }

    private void sleep(long nanos) {
        // An interrupt only ever says "look again", and one left standing would turn every sleep into a spin.
        interruptOwed |= Thread.interrupted() && waiting != null;
        if (nanos == FOR_EVER) {
            LockSupport.park(this);
        } else {
            LockSupport.parkNanos(this, nanos);
        }
    }
}
