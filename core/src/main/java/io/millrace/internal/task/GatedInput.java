package io.millrace.internal.task;

import io.millrace.internal.async.Gate;
import io.millrace.internal.sources.Input;
import io.millrace.io.PollResult;

/** An input that gives no more records than the async operators ahead of it have room for. */
record GatedInput(Input input, Gate gate) implements Input {
    static Input of(Input input, Gate gate) {
        return gate.isAlwaysOpen() ? input : new GatedInput(input, gate);
    }

    @Override
    public PollResult poll(int maxRecords) {
        int room = gate.room();
        // Room comes of mail or of an alarm, and both wake the task.
        return room == 0 ? PollResult.WAIT_FOR_WAKE_UP : input.poll(Math.min(maxRecords, room));
    }
}
