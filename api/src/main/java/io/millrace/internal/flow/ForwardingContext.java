package io.millrace.internal.flow;

import io.millrace.functions.OutputTag;
import io.millrace.state.KeyedStateStore;

/** A subtask's context, but for what a subclass overrides. */
public abstract class ForwardingContext implements OperatorContext {
    private final OperatorContext subtask;

    protected ForwardingContext(OperatorContext subtask) {
        this.subtask = subtask;
    }

    @Override
    public ProcessingClock clock() {
        return subtask.clock();
    }

    @Override
    public boolean restoresOwnSnapshot() {
        return subtask.restoresOwnSnapshot();
    }

    @Override
    public String name() {
        return subtask.name();
    }

    @Override
    public <F> F adopt(F function) {
        return subtask.adopt(function);
    }

    @Override
    public void closeLater(AutoCloseable resource) {
        subtask.closeLater(resource);
    }

    @Override
    public void bindKeyedState(KeyedStateStore state) {
        subtask.bindKeyedState(state);
    }

    @Override
    public <X> Output<X> sideOutput(OutputTag<X> tag) {
        return subtask.sideOutput(tag);
    }

    @Override
    public TaskGuard guard() {
        return subtask.guard();
    }

    @Override
    public RuntimeException fail(Throwable cause) {
        return subtask.fail(cause);
    }

    @Override
    public void countLate(long timestamp, long watermark, boolean dropped) {
        subtask.countLate(timestamp, watermark, dropped);
    }

    @Override
    public void warn(String message) {
        subtask.warn(message);
    }
}
