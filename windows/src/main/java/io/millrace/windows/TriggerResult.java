package io.millrace.windows;

/** What a {@link Trigger} wants done with its window. */
public enum TriggerResult {
    /** Nothing. */
    CONTINUE,
    /** Emit the window's result, and then empty it. */
    FIRE_AND_PURGE,
    /** Emit the window's result, and keep its contents. An empty window emits nothing. */
    FIRE,
    /** Empty the window. It stays open, with its trigger's state and timers. */
    PURGE;

    /** Whether the window's result is emitted. */
    public boolean isFire() {
        return this == FIRE || this == FIRE_AND_PURGE;
    }

    /** Whether the window is emptied. */
    public boolean isPurge() {
        return this == PURGE || this == FIRE_AND_PURGE;
    }

    static TriggerResult fireIf(boolean condition) {
        return condition ? FIRE : CONTINUE;
    }
}
