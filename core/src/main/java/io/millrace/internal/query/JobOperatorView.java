package io.millrace.internal.query;

import static java.util.Objects.requireNonNull;

import io.millrace.embed.KeyedView;
import io.millrace.embed.OpenWindow;
import io.millrace.embed.OperatorView;
import io.millrace.embed.PendingTimer;
import io.millrace.internal.durations.Durations;
import io.millrace.internal.reflect.GenericTypes;
import io.millrace.internal.task.SubtaskParts;
import io.millrace.state.AggregatingState;
import io.millrace.state.AggregatingStateDescriptor;
import io.millrace.state.ListState;
import io.millrace.state.ListStateDescriptor;
import io.millrace.state.MapState;
import io.millrace.state.MapStateDescriptor;
import io.millrace.state.ReducingState;
import io.millrace.state.ReducingStateDescriptor;
import io.millrace.state.StateDescriptor;
import io.millrace.state.ValueState;
import io.millrace.state.ValueStateDescriptor;
import io.millrace.types.TypeInformation;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** An operator of a job, whoever runs that. */
public record JobOperatorView(Transport transport, String operator, long timeoutMillis) implements OperatorView {
    private static final long DEFAULT_TIMEOUT_MILLIS = 10_000;

    public static OperatorView of(Transport transport, String operator) {
        return new JobOperatorView(transport, requireNonNull(operator, "operator"), DEFAULT_TIMEOUT_MILLIS);
    }

    @Override
    public <K, V> KeyedView<K, V> value(ValueStateDescriptor<V> state) {
        return described(state, ValueState.class);
    }

    @Override
    public <K, E> KeyedView<K, List<E>> list(ListStateDescriptor<E> state) {
        return described(state, ListState.class);
    }

    @Override
    public <K, MK, MV> KeyedView<K, Map<MK, MV>> map(MapStateDescriptor<MK, MV> state) {
        return described(state, MapState.class);
    }

    @Override
    public <K, V> KeyedView<K, V> reducing(ReducingStateDescriptor<V> state) {
        return described(state, ReducingState.class);
    }

    @Override
    public <K, R> KeyedView<K, R> aggregating(AggregatingStateDescriptor<?, ?, R> state) {
        return view(Subject.state(state.getName(), AggregatingState.class, GenericTypes.unknown()));
    }

    @Override
    public <K, V> KeyedView<K, V> state(String name, Class<V> type) {
        return view(Subject.state(requireNonNull(name, "name"), null, TypeInformation.of(type)));
    }

    @Override
    public <K, V> KeyedView<K, V> reduced(Class<V> type) {
        return view(Subject.reduced(TypeInformation.of(type)));
    }

    @Override
    public <K, R> KeyedView<K, List<OpenWindow<R>>> windows(Class<R> resultType) {
        return windows(TypeInformation.of(resultType));
    }

    @Override
    public <K, R> KeyedView<K, List<OpenWindow<R>>> windows(TypeInformation<R> resultType) {
        return view(Subject.windows(requireNonNull(resultType, "resultType")));
    }

    @Override
    public <K> KeyedView<K, List<PendingTimer>> timers() {
        return view(Subject.timers());
    }

    @Override
    public OperatorView withTimeout(Duration timeout) {
        return new JobOperatorView(transport, operator, Durations.positiveMillis(timeout, "A query's timeout"));
    }

    OperatorTarget target() {
        return OperatorTarget.find(operator, transport.tasks());
    }

    <T> CompletableFuture<T> send(
            OperatorTarget target, SubtaskParts subtask, Subject<?> subject, Errand.Step<T> step) {
        return transport.send(new Errand<>(target, subtask, subject.name(), timeoutMillis, step));
    }

    private <K, V> KeyedView<K, V> described(StateDescriptor<?, V> state, Class<?> handle) {
        return view(Subject.state(state.getName(), handle, state.getTypeInformation()));
    }

    private <K, V> KeyedView<K, V> view(Subject<V> subject) {
        return new SubjectView<>(this, subject);
    }
}
