package io.millrace.internal.flow;

import java.lang.invoke.MethodHandles;

/** The part of an {@link Emitter} that is copied for each operator. */
final class FusedEmitter<T> extends Emitter<T> {
    private final Output<T> out;
    private final TaskGuard guard;

    FusedEmitter(Output<T> out, TaskGuard guard) {
        this.out = out;
        this.guard = guard;
    }

    static <T> Emitter<T> create(Output<T> out, TaskGuard guard) {
        return Fusion.copy(MethodHandles.lookup(), out, guard);
    }

    @Override
    public void collect(T value) {
        guard.check("A collector");
        guard.checkRunning();
        Fusion.profiled(out).record(value, timestamp());
    }
}
