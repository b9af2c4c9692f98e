package io.millrace.state;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map that every subtask has a copy of, as the broadcast side sees it. The copies stay equal as long as the function
 * treats each broadcast element alike in every subtask. Null keys and null values are allowed.
 *
 * <p>A value that is read or put while a broadcast element is processed may be changed in place until that call
 * returns. It is then stored as it is.
 *
 * @param <K> the type of the map's keys
 * @param <V> the type of the map's values
 */
public interface BroadcastState<K, V> extends ReadOnlyBroadcastState<K, V> {
    /** Stores the value. A key that is already present keeps its place in the order. */
    void put(@Nullable K key, @Nullable V value) throws Exception;

    /** Stores every entry of {@code map}. */
    void putAll(Map<K, V> map) throws Exception;

    /** Removes the entry for {@code key}, if there is one. */
    void remove(@Nullable K key) throws Exception;

    /** Returns an iterator whose {@code remove}, and whose entries' {@code setValue}, write to the state. */
    Iterator<Map.Entry<K, V>> iterator() throws Exception;

    /** Returns the entries, as {@link #iterator} gives them. */
    Iterable<Map.Entry<K, V>> entries() throws Exception;
}
