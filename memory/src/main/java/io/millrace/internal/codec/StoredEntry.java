package io.millrace.internal.codec;

import java.util.Map;

/**
 * An entry of map state. It is encoded and copied as a plain entry, detached from the state.
 *
 * @param <K> the type of the key
 * @param <V> the type of the value
 */
public interface StoredEntry<K, V> extends Map.Entry<K, V> {}
