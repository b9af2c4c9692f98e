package io.millrace.internal.state;

import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.keys.Key;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.state.BroadcastState;
import io.millrace.state.MapStateDescriptor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One subtask's copy of the broadcast states. Each is a map state under a single key that is always current. */
public final class BroadcastStore {
    private final Map<String, BroadcastMap<?, ?>> states = new LinkedHashMap<>();
    private final TaskGuard guard;

    public BroadcastStore(List<MapStateDescriptor<?, ?>> descriptors, StateResources resources) {
        guard = resources.operator().guard();
        KeyScope scope = new KeyScope(
                Key.ofStream(KeyFormat.LONG, resources.codecs()), resources.account("the broadcast states"));
        scope.holder().setNumber(0);
        scope.enter();
        for (MapStateDescriptor<?, ?> descriptor : descriptors) {
            String description = "broadcast state \"" + descriptor.getName() + "\"";
            states.computeIfAbsent(
                    descriptor.getName(), name -> new BroadcastMap<>(StateStore.bind(scope, resources, description)));
            if (descriptor.getTtlConfig().isEnabled()) {
                resources
                        .operator()
                        .warn("The time-to-live of " + description + " has no effect: only keyed state"
                                + " expires. Remove entries in processBroadcastElement().");
            }
        }
    }

    @SuppressWarnings("unchecked")
    public <K, V> BroadcastState<K, V> get(MapStateDescriptor<K, V> descriptor) {
        guard.check("A broadcast function's context");
        BroadcastMap<?, ?> state = states.get(descriptor.getName());
        if (state == null) {
            throw new IllegalArgumentException("There is no broadcast state \"" + descriptor.getName() + "\", only "
                    + states.keySet() + ". Pass its descriptor to broadcast(...).");
        }
        return (BroadcastState<K, V>) state;
    }

    /** Begins the call for a broadcast element, during which values may be changed in place. */
    public void beginWriting() {
        states.values().forEach(BroadcastMap::beginLending);
    }

    /** Ends that call, and stores the values as they are now. */
    public void endWriting() {
        states.values().forEach(BroadcastMap::endLending);
    }
}
