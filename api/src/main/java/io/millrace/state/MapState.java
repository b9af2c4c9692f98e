package io.millrace.state;

import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map for each key. It allows null keys and null values.
 *
 * <p>Reads return decoded copies, so a change to a value needs {@link #put} or {@link Map.Entry#setValue}. Iteration is
 * in insertion order. Iterators support {@link Iterator#remove}, and their entries {@code setValue}; both write to the
 * state.
 *
 * @param <UK> the type of the map's keys
 * @param <UV> the type of the map's values
 */
public interface MapState<UK, UV> extends State {
    /** Returns a decoded copy of the value for {@code key}, or null if there is none. */
    @Nullable
    UV get(@Nullable UK key) throws Exception;

    /** Stores the value as it is now. A key that is already present keeps its place in the order. */
    void put(@Nullable UK key, @Nullable UV value) throws Exception;

    /** Stores every entry of {@code map}. */
    void putAll(Map<UK, UV> map) throws Exception;

    /** Removes the entry for {@code key}, if there is one. */
    void remove(@Nullable UK key) throws Exception;

    /** Returns true if there is an entry for {@code key}, even one whose value is null. */
    boolean contains(@Nullable UK key) throws Exception;

    /** Returns the entries, never null. */
    Iterable<Map.Entry<UK, UV>> entries() throws Exception;

    /** Returns the keys, never null. */
    Iterable<UK> keys() throws Exception;

    /** Returns the values, never null. */
    Iterable<UV> values() throws Exception;

    /** Returns an iterator over the entries. */
    Iterator<Map.Entry<UK, UV>> iterator() throws Exception;

    /** Returns true if there are no entries. */
    boolean isEmpty() throws Exception;
}
