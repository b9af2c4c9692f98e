package io.millrace.internal.state;

import io.millrace.internal.memory.MemoryAccount;
import io.millrace.internal.memory.RowPool;
import io.millrace.state.AggregatingState;
import io.millrace.state.AggregatingStateDescriptor;
import io.millrace.state.DoubleState;
import io.millrace.state.KeyedStateStore;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.LongState;
import io.millrace.state.MapState;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;
import io.millrace.state.State;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The named states of one {@link KeyScope}. Each is created on first request, with an account of its own. */
public final class StateStore implements KeyedStateStore {
    private final KeyScope scope;
    private final StateResources resources;
    private final String kind;
    private final Map<String, State> states = new LinkedHashMap<>();

    /** {@code kind} is what messages call these states, such as {@code state} or {@code per-window state}. */
    public StateStore(KeyScope scope, StateResources resources, String kind) {
        this.scope = scope;
        this.resources = resources;
        this.kind = kind;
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
                : add(
                        descriptor.getName(),
                        StoredValue.create(bind(descriptor.getName()), descriptor.getDefaultValue()));
    }

    @Override
    public <T> ListState<T> getListState(ListStateDescriptor<T> descriptor) {
        ListState<T> known = find(descriptor.getName(), ListState.class);
        return known != null ? known : add(descriptor.getName(), new StoredList<>(bind(descriptor.getName())));
    }

    @Override
    public <K, V> MapState<K, V> getMapState(MapStateDescriptor<K, V> descriptor) {
        MapState<K, V> known = find(descriptor.getName(), MapState.class);
        return known != null ? known : add(descriptor.getName(), new StoredMap<>(bind(descriptor.getName())));
    }

    @Override
    public <T> ReducingState<T> getReducingState(ReducingStateDescriptor<T> descriptor) {
        String name = descriptor.getName();
        ReducingState<T> known = find(name, ReducingState.class);
        return known != null
                ? known
                : add(
                        name,
                        StoredReduction.create(StoredValue.create(bind(name), null), descriptor.getReduceFunction()));
    }

    @Override
    public <I, A, O> AggregatingState<I, O> getAggregatingState(AggregatingStateDescriptor<I, A, O> descriptor) {
        String name = descriptor.getName();
        AggregatingState<I, O> known = find(name, AggregatingState.class);
        if (known != null) {
            return known;
        }
        ValueState<A> accumulators = StoredValue.create(bind(name), null);
        return add(name, StoredAggregation.create(accumulators, descriptor.getAggregateFunction()));
    }

    @Override
    public LongState getLongState(String name) {
        LongState known = find(name, LongState.class);
        return known != null ? known : add(name, new StoredWord.OfLong(bind(name)));
    }

    @Override
    public DoubleState getDoubleState(String name) {
        DoubleState known = find(name, DoubleState.class);
        return known != null ? known : add(name, new StoredWord.OfDouble(bind(name)));
    }

    /** Clears every state of the current key. */
    public void clearAll() {
        if (scope.find() != RowPool.NONE) {
            states.values().forEach(State::clear);
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private <S extends State> @Nullable S find(String name, Class<?> type) {
        resources.operator().guard().check("The state store");
        State state = states.get(name);
        if (state != null && !type.isInstance(state)) {
            throw new IllegalStateException("The " + kind + " \"" + name + "\" was asked for as a "
                    + type.getSimpleName() + ", but it already exists as a "
                    + state.getClass().getInterfaces()[0].getSimpleName() + ". Give each state its own name.");
        }
        return (S) state;
    }

    private <S extends State> S add(String name, S state) {
        states.put(name, state);
        return state;
    }

    private ScopedState.Binding bind(String name) {
        return bind(scope, resources, kind + " \"" + name + "\"");
    }

    private static ScopedState.Binding bind(KeyScope scope, StateResources resources, String description) {
        MemoryAccount account = resources.account(description);
        return new ScopedState.Binding(scope, account, resources.operator().guard(), resources.codecs());
    }
}
