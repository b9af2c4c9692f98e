package io.millrace.job;

/** What a task's thread does while it has nothing to process, or no room to send. */
public enum IdleStrategy {
    /** Spins for some microseconds, then sleeps until it is woken. An idle job uses no CPU. This is the default. */
    SLEEP,
    /** Never gives up its core, for the lowest latency across threads. Each task needs a core of its own. */
    SPIN
}
