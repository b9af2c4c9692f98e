package io.millrace.internal.wiring;

import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.flow.TwoInputs;
import io.millrace.state.RestoreRefusedException;

/**
 * Takes the place of an operator that had finished in the snapshot. Where no process sees the whole snapshot, only a
 * record can show that the job has been changed to give it more.
 */
public record FinishedOperator(OperatorContext context, Signals out) implements TwoInputs<Object, Object> {
    @Override
    public void record(Object value, long timestamp) {
        throw context.fail(new RestoreRefusedException("It had finished in the savepoint, and its time has ended, but"
                + " the job now sends it more records. Give it a new uid."));
    }

    @Override
    public void secondRecord(Object value, long timestamp) {
        record(value, timestamp);
    }

    @Override
    public void watermark(long watermark) {
        out.watermark(watermark);
    }

    @Override
    public void idle(boolean idle) {
        out.idle(idle);
    }

    @Override
    public void end() {
        out.end();
    }
}
