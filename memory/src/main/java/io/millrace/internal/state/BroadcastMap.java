package io.millrace.internal.state;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.state.BroadcastState;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Broadcast state.
 *
 * <p>Flink keeps this state as objects with every backend, so working programs change a value without putting it back.
 * While a broadcast element is processed, each mutable value is therefore only lent: every read of its key gives the
 * same object, which is stored again at the end.
 */
final class BroadcastMap<K, V> extends StoredMap<K, V> implements BroadcastState<K, V> {
    private final CodecRegistry codecs;
    private final Map<Integer, V> lentByEntry = new HashMap<>();
    private boolean lending;

    BroadcastMap(Binding binding) {
        super(binding);
        codecs = binding.codecs();
    }

    void beginLending() {
        lending = true;
    }

    void endLending() {
        lending = false;
        lentByEntry.forEach(this::setValue);
        lentByEntry.clear();
    }

    @Override
    public void put(@Nullable K key, @Nullable V value) {
        int entry = putEntry(key, value);
        lentByEntry.remove(entry);
        lend(entry, value);
    }

    @Override
    public Iterable<Map.Entry<K, V>> immutableEntries() {
        return () -> new Iterator<>() {
            private final Iterator<Map.Entry<K, V>> entries = BroadcastMap.this.iterator();

            @Override
            public boolean hasNext() {
                return entries.hasNext();
            }

            @Override
            public Map.Entry<K, V> next() {
                return new AbstractMap.SimpleImmutableEntry<>(entries.next());
            }
        };
    }

    @Override
    @Nullable
    V valueOf(int entry) {
        V value = lending ? lentByEntry.get(entry) : null;
        if (value == null) {
            value = super.valueOf(entry);
            lend(entry, value);
        }
        return value;
    }

    @Override
    void removeEntry(int entry) {
        lentByEntry.remove(entry);
        super.removeEntry(entry);
    }

    private void lend(int entry, @Nullable V value) {
        if (lending && value != null && !codecs.isImmutable(value.getClass())) {
            lentByEntry.put(entry, value);
        }
    }
}
