package io.millrace.internal.wiring;

import io.millrace.internal.codec.Copier;
import io.millrace.internal.flow.Output;
import java.util.List;

/** Sends each record to every subtask, as a copy of its own if it is mutable. */
final class Broadcaster<T> extends SignalsOnly<T> {
    private final Copier copier;

    Broadcaster(List<Output<T>> targets, Copier copier) {
        super(targets);
        this.copier = copier;
    }

    @Override
    @SuppressWarnings("NullAway") // A copy is null only if the record is.
    public void record(T value, long timestamp) {
        // The original goes last: once sent, another thread may change it.
        for (int index = targetCount() - 1; index >= 0; index--) {
            target(index).record(index == 0 ? value : copier.copy(value), timestamp);
        }
    }
}
