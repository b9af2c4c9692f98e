package io.millrace.internal.choice;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.snapshot.HeapSection;
import io.millrace.internal.snapshot.Saveable;
import io.millrace.internal.snapshot.Share;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.testing.BareContext;
import io.millrace.internal.testing.HeapSnapshots;
import io.millrace.internal.timers.AlarmClock;
import java.util.ArrayList;
import java.util.List;

/** One life of one subtask of a window operator, with memory and a clock of its own. */
final class Subtask extends BareContext implements AutoCloseable {
    final List<String> output = new ArrayList<>();
    final MemoryBudget budget = new MemoryBudget(256 << 20);
    final Output<Event> operator;

    private final AlarmClock clock = new AlarmClock(() -> this.now, () -> {});
    private final List<String> warnings;
    private final StateResources resources;
    private long now;

    Subtask(Rig.Operator factory, CodecRegistry codecs, List<String> warnings, long now) {
        this.warnings = warnings;
        this.now = now;
        resources = new StateResources(this, budget, codecs);
        Step.Visit<String> keep = (line, timestamp) -> output.add(line + " at " + timestamp);
        operator = factory.create(resources, new Passage<>(this, List.of(keep), List.of(), List.of(), new NoSignals()));
    }

    void restore(Share share, List<List<HeapSection>> saved) throws Exception {
        HeapSnapshots.restore(resources, share, saved);
        assertThat(output).as("output of a restore").isEmpty();
    }

    /** Freezes the state, lets {@code meanwhile} change it, and only then writes it. */
    List<HeapSection> save(Runnable meanwhile) throws Exception {
        for (Saveable part : resources.parts()) {
            part.prepare(1);
        }
        long usedBytes = budget.usedBytes();
        return HeapSnapshots.save(resources, () -> {
            assertThat(budget.usedBytes()).as("memory after freezing").isEqualTo(usedBytes);
            meanwhile.run();
        });
    }

    void record(Event event, long timestamp) {
        clock.startBatch();
        operator.record(event, timestamp);
    }

    void setClock(long time) {
        now = time;
        clock.ringDueAlarms();
    }

    @Override
    public String name() {
        return "windows";
    }

    @Override
    public ProcessingClock clock() {
        return clock;
    }

    @Override
    public RuntimeException fail(Throwable cause) {
        return cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
    }

    @Override
    public void countLate(long timestamp, long watermark, boolean dropped) {
        output.add("late at " + timestamp);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void close() {
        guard().close();
        resources.close();
        long leakedBytes = budget.usedBytes();
        budget.close();
        assertThat(leakedBytes).as("memory after closing").isZero();
    }

    private static final class NoSignals implements Signals {
        @Override
        public void watermark(long watermark) {}

        @Override
        public void idle(boolean idle) {}

        @Override
        public void end() {}
    }
}
