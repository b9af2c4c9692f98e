package io.millrace.internal.wiring;

/** Picks the channel for a record. */
@FunctionalInterface
interface TargetSelector<T> {
    int targetOf(T record);
}
