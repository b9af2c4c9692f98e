package io.millrace.internal.testing;

import io.millrace.functions.OutputTag;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.state.KeyedStateStore;

/** The context of an operator outside any job, on the test's thread. A rig overrides what its operator needs. */
public abstract class BareContext implements OperatorContext {
    private final TaskGuard guard = new TaskGuard();

    protected BareContext() {
        guard.enter();
    }

    @Override
    public String name() {
        return "rig";
    }

    @Override
    public <F> F adopt(F function) {
        return function;
    }

    @Override
    public final TaskGuard guard() {
        return guard;
    }

    @Override
    public RuntimeException fail(Throwable cause) {
        return new IllegalStateException(cause);
    }

    @Override
    public void bindKeyedState(KeyedStateStore state) {}

    @Override
    public void closeLater(AutoCloseable resource) {
        throw new UnsupportedOperationException();
    }

    @Override
    public <X> Output<X> sideOutput(OutputTag<X> tag) {
        throw new UnsupportedOperationException();
    }

    @Override
    public ProcessingClock clock() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void countLate(long timestamp, long watermark, boolean dropped) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void warn(String message) {
        throw new UnsupportedOperationException();
    }
}
