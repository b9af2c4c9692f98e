package io.millrace.internal.restarts;

/** Follows the failures of one job, and decides on each. It is for use by one thread. */
@FunctionalInterface
public interface Backoff {
    long GIVE_UP = -1;

    /** Returns the milliseconds to wait before restarting, or {@link #GIVE_UP}. */
    long onFailure(long nowMillis);
}
