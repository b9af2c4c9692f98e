package io.millrace.state;

/**
 * Visits one key's state on behalf of a broadcast element.
 *
 * @param <K> the type of the keys
 * @param <S> the type of the state's handle
 */
@FunctionalInterface
public interface KeyedStateFunction<K, S extends State> {
    /** Reads or changes the state, which is scoped to {@code key} during the call. */
    void process(K key, S state) throws Exception;
}
