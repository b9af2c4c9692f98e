package io.millrace.internal.wiring;

import io.millrace.internal.flow.Fusion;
import io.millrace.internal.flow.Output;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** Sends each record to one subtask, and every signal to all. */
final class Router<T> extends SignalsOnly<T> {
    private final TargetSelector<T> selector;

    Router(List<Output<T>> targets, TargetSelector<T> selector) {
        super(targets);
        this.selector = selector;
    }

    static <T> Output<T> create(List<Output<T>> targets, TargetSelector<T> selector) {
        return Fusion.copy(MethodHandles.lookup(), targets, selector);
    }

    @Override
    public void record(T value, long timestamp) {
        target(selector.targetOf(value)).record(value, timestamp);
    }
}
