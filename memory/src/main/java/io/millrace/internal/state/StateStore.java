package io.millrace.internal.state;

import static java.util.Objects.requireNonNull;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.RowPool;
import io.millrace.state.AggregatingState;
import io.millrace.state.AggregatingStateDescriptor;
import io.millrace.state.DoubleState;
import io.millrace.state.KeyedStateFunction;
import io.millrace.state.KeyedStateStore;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.LongState;
import io.millrace.state.MapState;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;
import io.millrace.state.State;
import io.millrace.state.StateDescriptor;
import io.millrace.state.StateTtlConfig;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named states of one {@link KeyScope}. Each is created on first request, with an account of its own. */
public final class StateStore implements KeyedStateStore {
    private final KeyScope scope;
    private final StateResources resources;
    private final OperatorContext operator;
    private final String kind;
    private final Map<String, Named> states = new LinkedHashMap<>();

    /** {@code kind} is what messages call these states, such as {@code state} or {@code per-window state}. */
    public StateStore(KeyScope scope, StateResources resources, String kind) {
        this.scope = scope;
        this.resources = resources;
        this.operator = resources.operator();
        this.kind = kind;
    }

    /** The states of the function that runs in a scope: the same store, however often it is asked for. */
    public static StateStore of(KeyScope scope, StateResources resources) {
        if (scope.functionStates == null) {
            scope.functionStates = new StateStore(scope, resources, "state");
        }
        return scope.functionStates;
    }

    /** A value state that an operator keeps for itself, out of reach of its function. */
    public static <T> ValueState<T> ownValue(KeyScope scope, StateResources resources, String description) {
        return StoredValue.create(bind(scope, resources, description), null);
    }

    @Override
    public <T> ValueState<T> getState(ValueStateDescriptor<T> descriptor) {
        ValueState<T> known = find(descriptor.getName(), ValueState.class);
        return known != null
                ? known
                : add(descriptor.getName(), ValueState.class, newValue(descriptor, descriptor.getDefaultValue()));
    }

    @Override
    public <T> ListState<T> getListState(ListStateDescriptor<T> descriptor) {
        String name = descriptor.getName();
        ListState<T> known = find(name, ListState.class);
        if (known != null) {
            return known;
        }
        StateTtlConfig ttl = descriptor.getTtlConfig();
        ListState<T> list =
                ttl.isEnabled() ? new ExpiringList<>(bind(name), ttl, operator) : new StoredList<>(bind(name));
        return add(name, ListState.class, list);
    }

    @Override
    public <K, V> MapState<K, V> getMapState(MapStateDescriptor<K, V> descriptor) {
        String name = descriptor.getName();
        MapState<K, V> known = find(name, MapState.class);
        if (known != null) {
            return known;
        }
        StateTtlConfig ttl = descriptor.getTtlConfig();
        MapState<K, V> map =
                ttl.isEnabled() ? new ExpiringMap<>(bind(name), ttl, operator) : new StoredMap<>(bind(name));
        return add(name, MapState.class, map);
    }

    @Override
    public <T> ReducingState<T> getReducingState(ReducingStateDescriptor<T> descriptor) {
        ReducingState<T> known = find(descriptor.getName(), ReducingState.class);
        if (known != null) {
            return known;
        }
        ValueState<T> values = newValue(descriptor, null);
        ReducingState<T> handle = StoredReduction.create(values, descriptor.getReduceFunction());
        return add(descriptor.getName(), ReducingState.class, handle, values);
    }

    @Override
    public <I, A, O> AggregatingState<I, O> getAggregatingState(AggregatingStateDescriptor<I, A, O> descriptor) {
        AggregatingState<I, O> known = find(descriptor.getName(), AggregatingState.class);
        if (known != null) {
            return known;
        }
        ValueState<A> accumulators = newValue(descriptor, null);
        AggregatingState<I, O> handle = StoredAggregation.create(accumulators, descriptor.getAggregateFunction());
        return add(descriptor.getName(), AggregatingState.class, handle, accumulators);
    }

    @Override
    public LongState getLongState(String name) {
        LongState known = find(name, LongState.class);
        return known != null ? known : add(name, LongState.class, new StoredWord.OfLong(bind(name)));
    }

    @Override
    public DoubleState getDoubleState(String name) {
        DoubleState known = find(name, DoubleState.class);
        return known != null ? known : add(name, DoubleState.class, new StoredWord.OfDouble(bind(name)));
    }

    /** Clears every state of the current key. */
    public void clearAll() {
        if (scope.find() != RowPool.NONE) {
            states.values().forEach(state -> state.handle().clear());
        }
    }

    /** Calls the function for each key whose state is not empty, with that key current, in {@link KeyOrder}. */
    @SuppressWarnings("unchecked")
    public <K, S extends State> void forEachKey(StateDescriptor<S, ?> descriptor, KeyedStateFunction<K, S> function)
            throws Exception {
        S handle = (S) handleOf(descriptor);
        if (scope.hasCurrentKey()) {
            throw new IllegalStateException("applyToKeyedState() was called while a key was current. Call it from"
                    + " processBroadcastElement(), and not from inside another call to it.");
        }
        ScopedState storage = requireNonNull(states.get(descriptor.getName())).storage();
        // A call can free no row but its own, and can take none.
        for (long row : KeyOrder.rowsOf(storage, scope, operator.guard())) {
            operator.guard().checkRunning();
            scope.enter((int) row);
            try {
                function.process((K) scope.currentKey(), handle);
            } finally {
                scope.leave();
            }
        }
    }

    static ScopedState.Binding bind(KeyScope scope, StateResources resources, String description) {
        MemoryAccount account = resources.account(description);
        return new ScopedState.Binding(scope, account, resources.operator().guard(), resources.codecs());
    }

    private ScopedState.Binding bind(String name) {
        return bind(scope, resources, kind + " \"" + name + "\"");
    }

    private State handleOf(StateDescriptor<?, ?> descriptor) {
        if (descriptor instanceof ValueStateDescriptor<?> value) {
            return getState(value);
        } else if (descriptor instanceof ListStateDescriptor<?> list) {
            return getListState(list);
        } else if (descriptor instanceof MapStateDescriptor<?, ?> map) {
            return getMapState(map);
        } else if (descriptor instanceof ReducingStateDescriptor<?> reducing) {
            return getReducingState(reducing);
        }
        return getAggregatingState((AggregatingStateDescriptor<?, ?, ?>) requireNonNull(descriptor, "descriptor"));
    }

    /** As in Flink, state with a time-to-live has no default. */
    private <T> ValueState<T> newValue(StateDescriptor<?, T> descriptor, @Nullable T defaultValue) {
        ScopedState.Binding binding = bind(descriptor.getName());
        return descriptor.getTtlConfig().isEnabled()
                ? new ExpiringValue<>(binding, descriptor.getTtlConfig(), operator)
                : StoredValue.create(binding, defaultValue);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private <S extends State> @Nullable S find(String name, Class<?> type) {
        operator.guard().check("The state store");
        Named state = states.get(name);
        if (state == null) {
            return null;
        }
        if (state.type() != type) {
            throw new IllegalStateException("The " + kind + " \"" + name + "\" was asked for as a "
                    + type.getSimpleName() + ", but it already exists as a "
                    + state.type().getSimpleName() + ". Give each state its own name.");
        }
        return (S) state.handle();
    }

    private <S extends State> S add(String name, Class<?> type, S handle) {
        return add(name, type, handle, handle);
    }

    private <S extends State> S add(String name, Class<?> type, S handle, State storage) {
        states.put(name, new Named(type, handle, (ScopedState) storage));
        return handle;
    }

    /** A state's interface, the handle that functions get, and what holds its contents. */
    private record Named(Class<?> type, State handle, ScopedState storage) {}
}
