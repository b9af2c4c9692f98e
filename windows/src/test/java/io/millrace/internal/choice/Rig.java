package io.millrace.internal.choice;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.OutputTag;
import io.millrace.internal.codec.CodecRegistry;
import io.millrace.internal.contents.ContentsSpec;
import io.millrace.internal.firing.Evaluation;
import io.millrace.internal.firing.Lateness;
import io.millrace.internal.firing.WindowOperator;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.OperatorContext;
import io.millrace.internal.flow.Output;
import io.millrace.internal.flow.ProcessingClock;
import io.millrace.internal.flow.Signals;
import io.millrace.internal.flow.TaskGuard;
import io.millrace.internal.fusion.Passage;
import io.millrace.internal.fusion.Step;
import io.millrace.internal.keys.KeyFormat;
import io.millrace.internal.keys.Keying;
import io.millrace.internal.memory.MemoryBudget;
import io.millrace.internal.state.StateResources;
import io.millrace.internal.timers.AlarmClock;
import io.millrace.internal.triggered.TriggeredWindows;
import io.millrace.state.KeyedStateStore;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.Window;
import io.millrace.windows.WindowFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs one window operator on the test's thread, with a clock that the test sets. */
final class Rig implements OperatorContext, AutoCloseable {
    final List<String> warnings = new ArrayList<>();

    private final List<String> output = new ArrayList<>();
    private final TaskGuard guard = new TaskGuard();
    private final MemoryBudget budget = new MemoryBudget(256 << 20);
    private final StateResources resources = new StateResources(this, budget, new CodecRegistry(Map.of()));
    private final AlarmClock clock = new AlarmClock(() -> this.now, () -> {});
    private final Output<Event> operator;
    private long now;

    /** With the operator that a job would get. */
    <W extends Window> Rig(Setup<W> setup) {
        this(setup, false);
    }

    <W extends Window> Rig(Setup<W> setup, boolean general) {
        guard.enter();
        Keying<Event> keying = new Keying.ByObject<>(Event::key, KeyFormat.ENCODED);
        Lateness<Event> lateness = new Lateness<>(setup.latenessMillis(), null);
        WindowSpec<Event, String, W> spec =
                new WindowSpec<>(keying, setup.assigner(), lateness, evaluation(setup.kept()));
        Step.Visit<String> keep = (line, timestamp) -> output.add(line + " at " + timestamp);
        Output<String> out = new Passage<>(this, List.of(keep), List.of(), List.of(), new NoSignals());
        operator = general
                ? TriggeredWindows.create(spec, setup.trigger(), setup.evictor(), resources, out)
                : WindowOperators.create(spec, setup.trigger(), setup.evictor(), resources, out);
    }

    List<String> record(Event event, long timestamp) {
        clock.startBatch();
        operator.record(event, timestamp);
        return drain();
    }

    List<String> record(String text, long timestamp) {
        return record(new Event("k", text, 1), timestamp);
    }

    List<String> watermark(long watermark) {
        operator.watermark(watermark);
        return drain();
    }

    List<String> clock(long time) {
        now = time;
        clock.ringDueAlarms();
        return drain();
    }

    void end() {
        operator.end();
    }

    Signals operator() {
        return ((Passage<Event>) operator).signals();
    }

    long rowsInUse() {
        return ((WindowOperator) operator()).rowsInUse();
    }

    long usedBytes() {
        return budget.usedBytes();
    }

    @Override
    public String name() {
        return "windows";
    }

    @Override
    public <F> F adopt(F function) {
        return function;
    }

    @Override
    public void closeLater(AutoCloseable resource) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void bindKeyedState(KeyedStateStore state) {}

    @Override
    public <X> Output<X> sideOutput(OutputTag<X> tag) {
        throw new UnsupportedOperationException();
    }

    @Override
    public TaskGuard guard() {
        return guard;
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
        guard.close();
        resources.close();
        budget.close();
    }

    private List<String> drain() {
        List<String> lines = List.copyOf(output);
        output.clear();
        return lines;
    }

    private static <W extends Window> Evaluation<Event, String, W> evaluation(Setup.Kept kept) {
        ContentsSpec<Event, ?> contents = switch (kept) {
            case ALL -> new ContentsSpec.KeepAll<>();
            case REDUCED -> new ContentsSpec.Reduce<>(Event::followedBy);
            case ACCUMULATED -> new ContentsSpec.Accumulate<>(new Concatenate());
        };
        WindowFunction<Event, String, String, W> describe = (key, window, events, out) -> {
            StringBuilder text = new StringBuilder();
            events.forEach(event -> text.append(event.text()));
            out.collect(key + " " + shortly(window) + " " + text);
        };
        return Evaluation.of(contents, describe);
    }

    static String shortly(Window window) {
        return window instanceof TimeWindow time ? time.getStart() + ".." + time.getEnd() : window.toString();
    }

    static final class Concatenate implements AggregateFunction<Event, String, Event> {
        private static final long serialVersionUID = 1L;

        @Override
        public String createAccumulator() {
            return "";
        }

        @Override
        public String add(Event event, String text) {
            return text + event.text();
        }

        @Override
        public Event getResult(String text) {
            return new Event("", text, 0);
        }

        @Override
        public String merge(String first, String second) {
            return first + second;
        }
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
