package io.millrace.functions;

/**
 * Gives the key that decides an element's subtask, state, timers and windows.
 *
 * @param <IN> the type of the elements
 * @param <KEY> the type of the keys
 */
@FunctionalInterface
public interface KeySelector<IN, KEY> extends Function {
    /** Returns the key, never null. It may be called more than once for an element, and must give equal keys. */
    KEY getKey(IN value) throws Exception;
}
