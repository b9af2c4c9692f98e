package io.millrace.stream;

import static java.util.Objects.requireNonNull;

import io.millrace.functions.AggregateFunction;
import io.millrace.functions.OutputTag;
import io.millrace.functions.ReduceFunction;
import io.millrace.functions.RichFunction;
import io.millrace.internal.aligned.AlignedWindows;
import io.millrace.internal.contents.ContentsSpec;
import io.millrace.internal.firing.Evaluation;
import io.millrace.internal.firing.Lateness;
import io.millrace.internal.firing.WindowSpec;
import io.millrace.internal.flow.Durations;
import io.millrace.internal.graph.Draft;
import io.millrace.internal.graph.OperatorFactory;
import io.millrace.internal.graph.Work;
import io.millrace.windows.TimeWindow;
import io.millrace.windows.Window;
import io.millrace.windows.WindowAssigner;
import java.time.Duration;

/** The settings of a window operator, which keyed and whole-stream windows collect in the same way. */
final class WindowBuilder<T, W extends Window> {
    private final KeyedStream<T, ?> input;
    private final WindowAssigner<? super T, W> assigner;
    private final boolean serial;
    private Lateness<T> lateness = Lateness.none();

    WindowBuilder(KeyedStream<T, ?> input, WindowAssigner<? super T, W> assigner, boolean serial) {
        this.input = input;
        this.assigner = requireNonNull(assigner, "assigner");
        this.serial = serial;
    }

    DataStream<T> input() {
        return input;
    }

    void allowLateness(Duration allowed) {
        lateness = new Lateness<>(Durations.nonNegativeMillis(allowed, "The allowed lateness"), lateness.sideOutput());
    }

    void sendLateTo(OutputTag<T> tag) {
        lateness = new Lateness<>(lateness.allowedMillis(), requireNonNull(tag, "tag"));
    }

    ContentsSpec<T, T> reducing(ReduceFunction<T> function) {
        return new ContentsSpec.Reduce<>(notRich(function));
    }

    <R> ContentsSpec<T, R> aggregating(AggregateFunction<T, ?, R> function) {
        return new ContentsSpec.Accumulate<>(notRich(function));
    }

    ContentsSpec<T, ?> keepingAll() {
        return new ContentsSpec.KeepAll<>();
    }

    @SuppressWarnings("unchecked")
    <R> SingleOutputStreamOperator<R> build(Evaluation<T, R, W> evaluation, StreamType<R> result) {
        WindowSpec<T, R, W> spec = new WindowSpec<>(input.keying, assigner, lateness, evaluation);
        OperatorFactory<T, R> factory =
                (host, out) -> AlignedWindows.create((WindowSpec<T, R, TimeWindow>) spec, host.resources(), out);
        Draft draft = input.add(assigner.toString(), new Work.Operate(factory, false));
        return new SingleOutputStreamOperator<>(input.environment, serial ? draft.serial() : draft, result);
    }

    private static <F> F notRich(F function) {
        if (requireNonNull(function, "function") instanceof RichFunction) {
            throw new UnsupportedOperationException("A window's reduce or aggregate function cannot be a rich function."
                    + " Pass a ProcessWindowFunction beside it for what needs open() or state.");
        }
        return function;
    }
}
