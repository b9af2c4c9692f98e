package io.millrace.internal.batch;

import io.millrace.functions.OutputTag;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.state.KeyedStateStore;

/** A subtask's context, but for its clock. */
record ContextWithClock(OperatorContext subtask, ProcessingClock clock) implements OperatorContext {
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
