package io.millrace.state;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map that every subtask has a copy of, as the side that is not broadcast sees it. Reads return decoded copies, and
 * iteration is in insertion order. Do not call {@link #clear} from that side: it would clear one subtask's copy alone.
 *
 * @param <K> the type of the map's keys
 * @param <V> the type of the map's values
 */
public interface ReadOnlyBroadcastState<K, V> extends State {
    /** Returns the value for {@code key}, or null if there is none. */
    @Nullable
    V get(@Nullable K key) throws Exception;

    /** Returns true if there is an entry for {@code key}, even one whose value is null. */
    boolean contains(@Nullable K key) throws Exception;

    /** Returns the entries, which can be neither removed nor set. */
    Iterable<Map.Entry<K, V>> immutableEntries() throws Exception;
}
