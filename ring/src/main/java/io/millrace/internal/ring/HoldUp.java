package io.millrace.internal.ring;

/**
 * Times the spells in which something keeps records from flowing, which must not be taken for a silent source. Only the
 * task that is held up may set it, and any thread may read it.
 */
public final class HoldUp {
    private boolean active;
    private long startNanos;
    private long pastNanos;
    private long pastSpells;

    /** It costs one comparison unless a spell begins or ends. */
    public void set(boolean nowActive) {
        if (active != nowActive) {
            toggle();
        }
    }

    public synchronized Tally read() {
        return new Tally(pastNanos + (active ? System.nanoTime() - startNanos : 0), pastSpells, active);
    }

    private synchronized void toggle() {
        long now = System.nanoTime();
        if (active) {
            pastNanos += now - startNanos;
            pastSpells++;
        }
        startNanos = now;
        active = !active;
    }

    /**
     * A hold-up at one moment.
     *
     * @param nanos the length of all spells so far, including one that is active
     * @param pastSpells the number of those that have ended
     */
    public record Tally(long nanos, long pastSpells, boolean active) {}
}
